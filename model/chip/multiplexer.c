/* The scan: a slot for each grid, then a key slot; cycles alternate A, B.
 *
 * No tick is stepped through. The multiplexer wakes at slot ends and strobe ends, also at PWM edges
 * if someone listens, and leaps over rounds that could only repeat the last. */
#include "checks/seam.h"
#include "chip/blocks.h"

static tm16_time slot_length(const tm16_multiplexer *mux) { return SLOT_STEPS * mux->step; }
static bool in_key_slot(const tm16_multiplexer *mux) { return mux->slot == mux->grids; }

static unsigned present_step(const tm16_chip *chip) {
    tm16_time left = chip->mux.slot_end - chip->now;
    unsigned steps_to_come = (unsigned)((left - 1) / chip->mux.step);
    return SLOT_STEPS - 1 - steps_to_come;
}

static void wake_after(tm16_chip *chip, unsigned step) {
    tm16_multiplexer *mux = &chip->mux;
    unsigned next = SLOT_STEPS;
    if (in_key_slot(mux)) {
        next = tm16_key_slot_next_edge(&chip->keys, step);
    } else if (chip->listening & TM16_ON_SCAN) {
        next = tm16_pwm_next_edge(mux->duty, step);
    }
    mux->due_step = (uint8_t)next;
    mux->due = mux->slot_end - (SLOT_STEPS - next) * mux->step;
}

/* A slot takes its word and duty at its first tick and keeps them [assumed]. */
static void start_slot(tm16_chip *chip) {
    tm16_multiplexer *mux = &chip->mux;
    mux->slot_end = chip->now + slot_length(mux);
    mux->word = 0;
    mux->duty = 0;
    if (in_key_slot(mux)) {
        tm16_key_slot_start(chip);
    } else if (chip->registers.on) {
        mux->word = (uint16_t)(tm16_ram_word(&chip->ram, mux->slot) & present_mode(chip)->segs);
        mux->duty = (uint8_t)tm16_pwm_duty(chip->registers.brightness);
    }
}

static void size_cycles(tm16_chip *chip) {
    unsigned slots = present_mode(chip)->grids + 1U;
    chip->mux.cycle_pair = slot_length(&chip->mux) * slots * 2;
}

static void go_to_first_slot(tm16_chip *chip) {
    chip->mux.restart = false;
    chip->mux.grids = present_mode(chip)->grids;
    chip->mux.slot = 0;
    chip->mux.cycle_b = false;
}

static void go_to_next_slot(tm16_multiplexer *mux) {
    if (in_key_slot(mux)) {
        mux->slot = 0;
        mux->cycle_b = !mux->cycle_b;
    } else {
        mux->slot++;
    }
}

void tm16_mux_start(tm16_chip *chip, tm16_time phase) {
    tm16_multiplexer *mux = &chip->mux;
    uint32_t hz = chip->config.osc_hz;
    mux->tick = (TM16_S(1) + hz / 2) / hz;
    mux->step = mux->tick * chip->config.part->step_ticks;
    mux->epoch = chip->now;
    size_cycles(chip);
    go_to_first_slot(chip);
    phase %= mux->cycle_pair;
    phase -= phase % mux->tick;
    for (; phase >= slot_length(mux); phase -= slot_length(mux)) {
        go_to_next_slot(mux);
    }
    start_slot(chip);
    mux->slot_end -= phase;
    tm16_mux_plan(chip);
}

/* The old slot stays on the pins until the next tick [assumed]. */
void tm16_mux_restart(tm16_chip *chip) {
    tm16_multiplexer *mux = &chip->mux;
    size_cycles(chip);
    mux->restart = true;
    tm16_time into_tick = (chip->now - mux->epoch) % mux->tick;
    mux->due = chip->now - into_tick + mux->tick;
    tm16_reschedule(chip);
}

void tm16_mux_plan(tm16_chip *chip) {
    if (chip->powered && !chip->mux.restart) {
        wake_after(chip, present_step(chip));
    }
    tm16_reschedule(chip);
}

/* No input changes before `horizon`. Two rounds flush the samples and the latch, so the rounds
 * before those two can be left out. */
static void leap(tm16_chip *chip, tm16_time horizon) {
    tm16_multiplexer *mux = &chip->mux;
    tm16_time ahead = horizon - chip->now;
    if (ahead >= 3 * mux->cycle_pair) {
        tm16_time skipped = (ahead / mux->cycle_pair - 2) * mux->cycle_pair;
        mux->slot_end += skipped;
        mux->due += skipped;
    }
}

void tm16_mux_run(tm16_chip *chip, tm16_time horizon) {
    tm16_multiplexer *mux = &chip->mux;
    unsigned step = 0;
    if (mux->restart) {
        go_to_first_slot(chip);
    } else {
        if (in_key_slot(mux)) {
            tm16_key_slot_step(chip, mux->due_step);
        }
        step = mux->due_step % SLOT_STEPS;
        if (step == 0) {
            go_to_next_slot(mux);
        }
    }
    if (step == 0) {
        start_slot(chip);
        tm16_check_time_passed(chip);
    }
    wake_after(chip, step);
    if (chip->listening & TM16_ON_SCAN) {
        tm16_mux_tell(chip);
    } else if (tm16_pads_due(chip) == TM16_NEVER) { /* DIO's listeners may read the scan */
        leap(chip, horizon);
    }
}

/* KSn is on the pin of SEGn. Strobe 0 is none. */
static uint16_t strobe_mask(const tm16_part *part, unsigned strobe) {
    if (strobe <= part->ks_skipped) {
        return 0;
    }
    return (uint16_t)(1U << (strobe - 1));
}

/* A mode's `segs` never holds a pin that the mode scans as a GRID, which keeps the roles apart. */
tm16_outputs tm16_get_outputs(const tm16_chip *chip) {
    const tm16_multiplexer *mux = &chip->mux;
    tm16_outputs out = {.dio_low = chip->dio.pulling};
    if (!chip->powered) {
        return out;
    }
    unsigned step = present_step(chip);
    if (in_key_slot(mux)) {
        unsigned strobe = tm16_key_slot_strobe(&chip->keys, step);
        out.seg = strobe_mask(chip->config.part, strobe);
        out.keyint_low = tm16_keyint_low(chip, strobe);
    } else {
        out.seg = mux->word;
        bool has_a_pin = mux->slot < tm16_grids_on_pins(chip->config.part, mux->grids);
        if (has_a_pin && tm16_pwm_grid_on(mux->duty, step)) {
            out.grid = (uint8_t)(1U << mux->slot);
        }
    }
    return out;
}

void tm16_mux_tell(tm16_chip *chip) {
    tm16_outputs before = chip->mux.told;
    tm16_outputs out = tm16_get_outputs(chip);
    chip->mux.told = out;
    if (out.seg != before.seg || out.grid != before.grid || out.keyint_low != before.keyint_low) {
        emit(chip, TM16_ON_SCAN, 0, 0);
    }
}
