/* The datasheet's minimum intervals. An edge that has not happened is at TM16_NEVER. */
#include "checks/checkers.h"

tm16_time tm16_limit(const tm16_chip *chip, tm16_rule rule) {
    const tm16_part *part = chip->config.part;
    if (rule == TM16_RULE_READ_EARLY) {
        return greatest(part->pull_delay, part->release_delay + chip->dio.rise_time);
    }
    return (unsigned)rule < TM16_INTERVAL_COUNT ? part->limit[rule] : 0;
}

tm16_time tm16_shortest(const tm16_chip *chip, tm16_rule rule) {
    return (unsigned)rule < TM16_INTERVAL_COUNT ? chip->timing.shortest[rule] : TM16_NEVER;
}

NOINLINE static void judge(tm16_chip *chip, tm16_rule rule, tm16_time interval) {
    tm16_timing_checker *timing = &chip->timing;
    tm16_time limit = tm16_limit(chip, rule);
    timing->shortest[rule] = least(timing->shortest[rule], interval);
    timing->notable[rule] = greatest(timing->shortest[rule], limit);
    if (interval < limit) {
        tm16_finding finding = tm16_finding_now(chip, rule, 0);
        finding.measured = interval;
        finding.limit = limit;
        tm16_time doubt = interval * chip->config.time_doubt / 100;
        if (chip->config.sample_period + doubt > limit - interval) {
            finding.severity = TM16_WARNING;
        }
        tm16_record(chip, &finding);
    }
}

/* One comparison dismisses an interval that is legal and no new minimum. */
static void measure(tm16_chip *chip, tm16_rule rule, tm16_time since) {
    if (RARELY(chip->now - since < chip->timing.notable[rule]) && since != TM16_NEVER) {
        judge(chip, rule, chip->now - since);
    }
}

/* To the chip, such a pulse had no width at all. */
void tm16_check_lost_pulse(tm16_chip *chip, tm16_pin pin) {
    if (!chip->serial.in_frame) {
        return;
    }
    tm16_rule rule = pin == TM16_STB ? TM16_RULE_STB_HIGH : TM16_RULE_CLK_HIGH;
    unsigned rise_ns = (unsigned)least(chip->pads.rise_time[pin] / TM16_NS(1), UINT32_MAX);
    tm16_finding finding = tm16_finding_now(chip, rule, rise_ns);
    finding.limit = tm16_limit(chip, rule);
    finding.way = TM16_PULSE_LOST;
    chip->timing.shortest[rule] = 0;
    tm16_record(chip, &finding);
}

static void forget_clock(tm16_timing_checker *timing) {
    timing->clk_fell = TM16_NEVER;
    timing->clk_rose = TM16_NEVER;
    timing->bit_taken = TM16_NEVER;
}

void tm16_timing_reset(tm16_chip *chip) {
    forget_clock(&chip->timing);
    chip->timing.dio_changed = TM16_NEVER;
    chip->timing.stb_rose = TM16_NEVER;
}

void tm16_timing_stb_fall(tm16_chip *chip) {
    measure(chip, TM16_RULE_STB_HIGH, chip->timing.stb_rose);
}

void tm16_timing_stb_rise(tm16_chip *chip) {
    measure(chip, TM16_RULE_CLK_TO_STB, chip->timing.clk_rose);
    forget_clock(&chip->timing);
    chip->timing.stb_rose = chip->now;
}

void tm16_check_clk_fall(tm16_chip *chip) {
    measure(chip, TM16_RULE_CLK_HIGH, chip->timing.clk_rose);
    if (chip->serial.reading && chip->serial.key_falls == 0) {
        measure(chip, TM16_RULE_READ_WAIT, chip->timing.clk_rose);
    }
    chip->timing.clk_fell = chip->now;
}

void tm16_timing_clk_rise(tm16_chip *chip) {
    tm16_timing_checker *timing = &chip->timing;
    measure(chip, TM16_RULE_CLK_LOW, timing->clk_fell);
    measure(chip, TM16_RULE_CLK_PERIOD, timing->clk_rose);
    timing->clk_rose = chip->now;
    if (chip->serial.reading) {
        return;
    }
    if (chip->dio.input_at != TM16_NEVER) {
        /* A line that is still rising has had no setup time, and its arrival is no hold fault. */
        measure(chip, TM16_RULE_SETUP, chip->now);
        timing->bit_taken = TM16_NEVER;
        return;
    }
    measure(chip, TM16_RULE_SETUP, timing->dio_changed);
    timing->bit_taken = chip->now;
}

void tm16_check_dio_edge(tm16_chip *chip) {
    measure(chip, TM16_RULE_HOLD, chip->timing.bit_taken);
    chip->timing.bit_taken = TM16_NEVER;
    chip->timing.dio_changed = chip->now;
}

/* Judged every time: its limit moves with the host's pull-up. */
void tm16_timing_host_sample(tm16_chip *chip) {
    judge(chip, TM16_RULE_READ_EARLY, chip->now - chip->timing.clk_fell);
}
