/* Turns the meters' readings into a session's figures, notes and findings. */
#include "captures/playing/signal_quality.h"

#include <inttypes.h>

#include "base/strings.h"
#include "captures/reader.h"
#include "session/journal.h"

/* An edge is slow once it takes this share of CLK's usual pulse, or this long. */
enum { SLOW_PERCENT = 20 };
#define SLOW_IN_ANY_CASE TM16_US(1)

static const char *const line_names[MOST_BUS_PINS] = {"STB", "CLK", "DIO", "DOUT"};

static int64_t supply_of(const player *play) { return session_config(play->run)->supply_uv; }

static const tm16_electrical *electrical_of(const player *play) {
    return &session_config(play->run)->part->electrical;
}

static int64_t most_high(const player *play) {
    return supply_of(play) + electrical_of(play)->over_supply_uv;
}

/* The volts before an inverter are not those that the chip gets, and DOUT is no input. */
static bool is_the_chips_input(const player *play, size_t pin) {
    return pin <= TM16_DIO && !play->bus->pins[pin].inverted;
}

void set_up_meters(const player *play, meter meters[MOST_BUS_PINS]) {
    const capture *file = play->bus->file;
    for (size_t pin = 0; pin < play->bus->count; pin++) {
        meter *line = &meters[pin];
        line->trace = file->signals[play->bus->pins[pin].signal].volts;
        if (!line->trace) {
            continue;
        }
        line->from = window_start(file, play->span);
        line->to = window_end(file, play->span);
        line->shortest = file->options->filter;
        line->has_limits = supply_of(play) && is_the_chips_input(play, pin);
        line->least_high = supply_of(play) * session_config(play->run)->part->high_percent / 100;
        line->most_low = supply_of(play) * electrical_of(play)->low_percent / 100;
        if (line->has_limits && pin != TM16_DIO) {
            tm16_set_levels_measured(play->run->chip, true);
        }
        if (pin >= TM16_DIO && meters[TM16_CLK].trace) {
            line->clock = &meters[TM16_CLK];
        }
        meter_start(line);
    }
}

static line_volts figures_of(const meter *line) {
    line_volts figures = {.measured = true, .low = line->trace->low, .high = line->trace->high};
    figures.lowest_peak = line->highs.count ? line->highs.worst : figures.high;
    figures.highest_trough = line->lows.count ? line->lows.worst : figures.low;
    figures.rise = line->timed_edges ? line->rise_sum / line->timed_edges : TM16_NEVER;
    return figures;
}

static short_text time_in_run(const player *play, tm16_time time) {
    return session_time_text(play->run, time + play->offset);
}

/* An edge that lies between two samples says nothing of itself. */
static bool is_slow(const player *play, tm16_time rise) {
    if (rise == TM16_NEVER || rise <= play->bus->file->sample_period) {
        return false;
    }
    tm16_time usual = play->run->usual_pulse;
    return rise >= SLOW_IN_ANY_CASE || (usual && rise >= usual / 100 * SLOW_PERCENT);
}

static void describe_rise(const player *play, const meter *line, char *out, size_t size) {
    tm16_time rise = figures_of(line).rise;
    if (is_slow(play, rise)) {
        append(out, size, "a slow rise, of %s from 30%% to 70%%", rough_time_text(rise).text);
    } else if (line->stalled_edges > line->timed_edges) {
        append(out, size, "a rise so slow or weak that most pulses end below 70%% of its swing");
    }
}

static void describe_shortfall(const player *play, const meter *line, char *out, size_t size) {
    if (line->highs.short_of_swing) {
        append_separator(out, size, "; ");
        append(out, size,
               "%" PRIu64 " of %" PRIu64 " high pulses fall short of its %s, with a peak "
               "as low as %s at %s",
               line->highs.short_of_swing, line->highs.count, volts_text(line->trace->high).text,
               volts_text(line->highs.worst).text, time_in_run(play, line->highs.worst_at).text);
    }
    if (line->lows.short_of_swing) {
        append_separator(out, size, "; ");
        append(out, size,
               "%" PRIu64 " of %" PRIu64 " low pulses fall short of its %s, with a trough "
               "as high as %s at %s",
               line->lows.short_of_swing, line->lows.count, volts_text(line->trace->low).text,
               volts_text(line->lows.worst).text, time_in_run(play, line->lows.worst_at).text);
    }
}

static void note_poor_lines(const player *play, const meter *meters) {
    char text[2000] = "";
    for (size_t pin = 0; pin < play->bus->count; pin++) {
        char faults[450] = "";
        if (meters[pin].trace) {
            describe_rise(play, &meters[pin], faults, sizeof faults);
            describe_shortfall(play, &meters[pin], faults, sizeof faults);
        }
        if (*faults) {
            append(text, sizeof text, "%s: %s. ", line_names[pin], faults);
        }
    }
    if (!*text) {
        return;
    }
    bool can_be_judged = !supply_of(play) && !play->run->in_vector;
    session_note(play->run,
                 "the signals are poor. %sThe chip may switch later than these results say, or "
                 "not at all; shorten the cable, pull up harder or drive both ways, or slow the "
                 "clock%s",
                 text,
                 can_be_judged ? ". With --supply, each pulse is held to the chip's levels" : "");
}

static void describe_high_miss(const player *play, const meter *line, level_fault *fault) {
    const tm16_part *part = session_config(play->run)->part;
    int64_t worst = figures_of(line).lowest_peak;
    append(fault->message, sizeof fault->message,
           " rose only to %s; on a supply of %s, %s needs %s for a high", volts_text(worst).text,
           volts_text(supply_of(play)).text, part->name, volts_text(line->least_high).text);
    if (line->trace->high < line->least_high) {
        fault->help = "shift the host's level up to the chip's supply, or run both on one supply";
    } else {
        fault->help =
            "give the pulse time to get there: shorten the cable, pull the line up harder "
            "or drive it both ways, or slow the clock";
    }
}

static void describe_low_miss(const player *play, const meter *line, level_fault *fault) {
    append(fault->message, sizeof fault->message,
           " fell only to %s; on a supply of %s, %s needs %s or less for a low",
           volts_text(figures_of(line).highest_trough).text, volts_text(supply_of(play)).text,
           session_config(play->run)->part->name, volts_text(line->most_low).text);
    fault->help = "join the grounds well, drive the line harder, or slow the clock";
}

static void describe_excess(const player *play, const meter *line, level_fault *fault) {
    append(fault->message, sizeof fault->message,
           " rests at %s; on a supply of %s, %s takes %s at most",
           volts_text(line->trace->high).text, volts_text(supply_of(play)).text,
           session_config(play->run)->part->name, volts_text(most_high(play)).text);
    fault->help = "shift the host's level down to the chip's supply; check the probe's ratio too";
}

/* False if the line keeps to the chip's levels. */
static bool find_level_fault(const player *play, const meter *line, level_fault *fault) {
    bool switches = line->trace->high > line->trace->low;
    fault->time = line->from;
    if (line->highs.short_of_limit || (switches && line->trace->high < line->least_high)) {
        fault->time = GREATER(line->highs.first_miss_at, line->from);
        describe_high_miss(play, line, fault);
    } else if (line->lows.short_of_limit || (switches && line->trace->low > line->most_low)) {
        fault->time = GREATER(line->lows.first_miss_at, line->from);
        describe_low_miss(play, line, fault);
    } else if (line->trace->high > most_high(play)) {
        describe_excess(play, line, fault);
    }
    return fault->help != NULL;
}

/* It is raised once, for the first line that breaks it. */
static void judge_levels(const player *play, const meter *line, size_t pin) {
    level_fault fault = {0};
    append(fault.message, sizeof fault.message, "%s", line_names[pin]);
    if (line->has_limits && find_level_fault(play, line, &fault)) {
        fault.time += play->offset;
        session_raise_input_level(play->run, &fault);
    }
}

void report_meters(const player *play, const meter meters[MOST_BUS_PINS]) {
    bool any_judged = false;
    for (size_t pin = 0; pin < play->bus->count; pin++) {
        const meter *line = &meters[pin];
        if (!line->trace) {
            continue;
        }
        play->run->volts[pin] = figures_of(line);
        judge_levels(play, line, pin);
        if (line->has_limits) {
            any_judged = true;
        }
    }
    note_poor_lines(play, meters);
    if (supply_of(play) && !any_judged && !session_config(play->run)->board->host_supply_uv) {
        session_note(play->run, "the capture does not hold the volts at the chip's pins, so its "
                                "levels were not held to --supply; a board's host_supply would be");
    }
}
