/* Sets a capture's scan beside the model's, and says where they differ. */
#include "captures/scan/scan.h"

#include "base/strings.h"
#include "captures/reader.h"
#include "config/names.h"

enum { SLOT_STEPS = 16, STROBE_STEPS = 2, HUNDREDTHS = 100 };
/* How far a figure may be off, in per cent, once the oscillator is allowed for. */
enum { CYCLE_TOLERANCE = 4, STROBE_TOLERANCE = 20 };

/* A part of the run in which the mode and the duty stay as they are. */
typedef struct stretch {
    tm16_time from, to;
    unsigned grids, duty;
} stretch;

static void keep_the_better(stretch *best, stretch other) {
    bool is_as_lit = (other.duty > 0) == (best->duty > 0);
    bool is_longer = other.to - other.from >= best->to - best->from;
    if (is_as_lit ? is_longer : other.duty > 0) {
        *best = other;
    }
}

/* The longest with the display on, or else the longest. */
static stretch steadiest_stretch(const session *run) {
    spool_reader pictures = {.log = &run->log.pictures};
    picture_record seen;
    stretch best = {.grids = (unsigned)tm16_grids(run->chip)};
    stretch open = {.from = TM16_NEVER};
    while (spool_read(&pictures, &seen, sizeof seen)) {
        if (seen.picture.grids == open.grids && seen.picture.duty == open.duty) {
            continue;
        }
        open.to = seen.time;
        if (open.from != TM16_NEVER) {
            keep_the_better(&best, open);
        }
        open = (stretch){seen.time, 0, seen.picture.grids, seen.picture.duty};
    }
    open.to = tm16_now(run->chip);
    if (open.from != TM16_NEVER) {
        keep_the_better(&best, open);
    }
    if (!best.duty) { /* the history passes over a change of mode in the dark */
        best.grids = (unsigned)tm16_grids(run->chip);
    }
    return best;
}

static void give_model_figures(const session *run, stretch steady, uint64_t model[SCAN_FIGURES]) {
    const tm16_config *config = session_config(run);
    const tm16_part *part = config->part;
    tm16_time step = periods_to_time(1, config->osc_hz) * part->step_ticks;
    bool duty_is_known = !config->running || run->log.darkness.control;
    model[SCAN_OSC_HZ] = config->osc_hz;
    model[SCAN_SLOT] = SLOT_STEPS * step;
    model[SCAN_CYCLE] = (steady.grids + 1) * model[SCAN_SLOT];
    model[SCAN_DUTY] = duty_is_known ? HUNDREDTHS * steady.duty : 0;
    if (part->strobes) {
        model[SCAN_STROBE] = STROBE_STEPS * step;
        model[SCAN_ROUND] = tm16_cycles_a_round(part) * model[SCAN_CYCLE];
    }
}

/* With one GRID, or none, the slot follows from the model's count of slots. */
static tm16_time slot_of(const scan_timing *timing, const uint64_t model[SCAN_FIGURES]) {
    if (timing->slot) {
        return timing->slot;
    }
    if (timing->cycle) {
        return timing->cycle / (model[SCAN_CYCLE] / model[SCAN_SLOT]);
    }
    return model[SCAN_ROUND] ? timing->round / (model[SCAN_ROUND] / model[SCAN_SLOT]) : 0;
}

static void give_measured_figures(const tm16_part *part, const scan_timing *timing,
                                  scan_figures *figures) {
    uint64_t *measured = figures->measured;
    tm16_time slot = slot_of(timing, figures->model);
    measured[SCAN_SLOT] = slot;
    measured[SCAN_CYCLE] = timing->cycle;
    measured[SCAN_STROBE] = timing->strobe;
    measured[SCAN_ROUND] = timing->round;
    if (slot) {
        const uint64_t grain = 100; /* Hz */
        uint64_t hertz = TM16_S(1) * SLOT_STEPS * part->step_ticks / slot;
        measured[SCAN_OSC_HZ] = (hertz + grain / 2) / grain * grain;
        measured[SCAN_DUTY] = (timing->grid_low * SLOT_STEPS * HUNDREDTHS + slot / 2) / slot;
    }
}

static bool is_off_by(double value, double expected, double slack) {
    return value > expected + slack || value < expected - slack;
}

static void note_oscillator(session *run, const scan_figures *figures) {
    const tm16_part *part = session_config(run)->part;
    uint64_t hertz = figures->measured[SCAN_OSC_HZ];
    bool in_range = hertz >= part->osc_min_hz && hertz <= part->osc_max_hz;
    double modelled = (double)figures->model[SCAN_OSC_HZ];
    if (hertz && !in_range && is_off_by((double)hertz, modelled, modelled / 50)) {
        session_note(run,
                     "the captured scan implies an oscillator of %s, outside the %s to %s of %s; "
                     "check the part and the sample rate, or give the model --osc %skHz",
                     hertz_text(hertz).text, hertz_text(part->osc_min_hz).text,
                     hertz_text(part->osc_max_hz).text, part->name, fixed_text(hertz, 3).text);
    }
}

/* A length is compared in slots, so that the oscillator drops out. */
static void note_length(session *run, const scan_figures *figures, scan_figure which,
                        const char *what, unsigned tolerance) {
    if (!figures->measured[which] || !figures->measured[SCAN_SLOT] || !figures->model[which]) {
        return;
    }
    double slots = (double)figures->measured[which] / (double)figures->measured[SCAN_SLOT];
    double expected = (double)figures->model[which] / (double)figures->model[SCAN_SLOT];
    double blur = (double)session_config(run)->sample_period / (double)figures->measured[SCAN_SLOT];
    if (is_off_by(slots, expected, expected * tolerance / 100 + blur)) {
        session_note(run,
                     "the captured %s lasts %.3g slots, and the model's %.3g: the chip is in "
                     "another mode or is another part, a probe is misnamed, or our assumption is "
                     "wrong",
                     what, slots, expected);
    }
}

static void note_duty(session *run, const scan_figures *figures, stretch steady) {
    uint64_t duty = figures->measured[SCAN_DUTY];
    uint64_t expected = figures->model[SCAN_DUTY];
    if (duty && !steady.duty) {
        session_note(run, "a GRID pulses in the capture while the model's display is off; use "
                          "--running if it was switched on before the capture starts");
    } else if (duty && expected && is_off_by((double)duty, (double)expected, HUNDREDTHS / 2.0)) {
        session_note(run,
                     "the captured duty is %s/16, and the commands ask for %u/16: the chip missed "
                     "one, a GRID rises slowly for want of a load, or the probe is inverted",
                     fixed_text(duty, 2).text, steady.duty);
    }
}

static void note_still_grids(session *run, const scan_figures *figures, stretch steady,
                             uint32_t pulsing) {
    char names[100] = "";
    unsigned driven = tm16_grids_on_pins(session_config(run)->part, steady.grids);
    bool had_time = steady.duty && steady.to - steady.from >= 3 * figures->model[SCAN_CYCLE];
    for (int grid = 1; had_time && grid <= (int)driven; grid++) {
        if (has_bit(figures->pins & ~pulsing, TM16_GRID(grid))) {
            append_item(names, sizeof names, pin_text(TM16_GRID(grid)).text);
        }
    }
    if (*names) {
        session_note(
            run,
            "the model drives %s, but the capture shows no pulse there: the real chip is "
            "dark or in another mode, or the probe is off or has no pull-up to see against",
            names);
    }
}

bool compare_scan(session *run, const capture_bus *bus, sim_error *error) {
    scan_channels channels;
    if (!find_scan_channels(bus, &channels, error)) {
        return false;
    }
    if (!channels.count) {
        return true;
    }
    scan_figures *figures = allocate(sizeof *figures);
    run->scan = figures;
    for (size_t i = 0; i < channels.count; i++) {
        figures->pins |= 1U << channels.pins[i];
    }
    stretch steady = steadiest_stretch(run);
    give_model_figures(run, steady, figures->model);
    /* The slot that is under way at a change keeps its old duty. */
    tm16_time slot = figures->model[SCAN_SLOT];
    scan_timing timing;
    if (!time_scan(bus->file, &channels, (scan_request){steady.from + slot, steady.to, slot},
                   &timing, error)) {
        return false;
    }
    give_measured_figures(session_config(run)->part, &timing, figures);
    note_oscillator(run, figures);
    note_length(run, figures, SCAN_CYCLE, "cycle of the grids", CYCLE_TOLERANCE);
    note_length(run, figures, SCAN_ROUND, "round of the keys", CYCLE_TOLERANCE);
    note_length(run, figures, SCAN_STROBE, "key strobe", STROBE_TOLERANCE);
    note_duty(run, figures, steady);
    note_still_grids(run, figures, steady, timing.pulsing);
    return true;
}
