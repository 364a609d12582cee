/* The words of findings that carry volts, amperes, watts or ohms, and of a lost pulse. */
#include "checks/checkers.h"

static void write_volts(text_writer *out, uint64_t microvolts) {
    tm16_write_fixed(out, microvolts, 6);
    tm16_write(out, " V");
}

/* Rounded up, so that an excess never reads as its limit. */
static void write_thousandths(text_writer *out, uint64_t millionths, const char *unit) {
    tm16_write_decimal(out, (millionths + 999) / 1000);
    tm16_write(out, unit);
}

static void write_ohms(text_writer *out, uint64_t ohms) {
    static const char *const units[] = {" Ω", " kΩ", " MΩ"};
    unsigned unit = 0;
    for (uint64_t rest = ohms; rest >= 1000 && unit < 2; rest /= 1000) {
        unit++;
    }
    tm16_write_fixed(out, ohms, 3 * unit);
    tm16_write(out, units[unit]);
}

static void write_verdict(text_writer *out, const tm16_part *part, const char *verb) {
    tm16_write(out, "; ");
    tm16_write(out, part->name);
    tm16_write(out, verb);
}

static void write_supply_range(text_writer *out, const tm16_part *part) {
    write_volts(out, part->electrical.least_uv);
    tm16_write(out, " to ");
    write_volts(out, part->electrical.most_uv);
}

static void write_host_level(text_writer *out, const tm16_part *part, const tm16_finding *finding) {
    static const char *const pins[] = {"STB", "CLK", "DIO"};
    tm16_write(out, "the host's high on ");
    tm16_write(out, pins[least(finding->detail, TM16_DIO)]);
    tm16_write(out, " is ");
    write_volts(out, finding->measured);
    write_verdict(out, part, finding->way == TM16_TOO_LOW ? " needs " : " takes at most ");
    write_volts(out, finding->limit);
    tm16_write(out, " on this supply");
}

static void write_pullup(text_writer *out, const tm16_part *part, const tm16_finding *finding) {
    if (finding->way == TM16_ABSENT) {
        tm16_write(out, "the board has no pull-up on DIO");
    } else {
        tm16_write(out, "the pull-up on DIO is ");
        write_ohms(out, finding->measured);
    }
    if (finding->way != TM16_TOO_STRONG) {
        write_verdict(out, part, " needs one of 1 to 10 kΩ");
        return;
    }
    write_verdict(out, part, " is only sure to sink ");
    write_thousandths(out, part->electrical.dio_sink_ua, " mA, which on this supply takes ");
    write_ohms(out, finding->limit);
    tm16_write(out, " or more");
}

static void write_load(text_writer *out, const tm16_part *part, const tm16_finding *finding) {
    bool is_a_current = finding->rule == TM16_RULE_GRID_CURRENT;
    const char *unit = is_a_current ? " mA" : " mW";
    tm16_write(out, "by typical figures, ");
    if (is_a_current) {
        tm16_write(out, "GRID");
        tm16_write_decimal(out, finding->detail);
        tm16_write(out, " carries ");
    } else {
        tm16_write(out, "the chip's mean power over a second reaches ");
    }
    write_thousandths(out, finding->measured, unit);
    write_verdict(out, part, " takes at most ");
    write_thousandths(out, finding->limit, unit);
}

static void write_lost_pulse(text_writer *out, const tm16_finding *finding) {
    tm16_write(out, finding->rule == TM16_RULE_STB_HIGH ? "STB" : "CLK");
    tm16_write(out, " was pulled low again before it reached the high threshold, which takes its "
                    "pull-up ");
    tm16_write_time(out, TM16_NS(finding->detail));
    tm16_write(out, ", so the chip never saw that pulse");
}

bool tm16_write_electrical_message(text_writer *out, const tm16_part *part,
                                   const tm16_finding *finding) {
    if (finding->way == TM16_USUAL_WAY) {
        return false;
    }
    if (finding->way == TM16_PULSE_LOST) {
        write_lost_pulse(out, finding);
    } else if (finding->rule == TM16_RULE_SUPPLY_RANGE) {
        tm16_write(out, "the supply is ");
        write_volts(out, finding->measured);
        write_verdict(out, part, " works from ");
        write_supply_range(out, part);
    } else if (finding->rule == TM16_RULE_INPUT_LEVEL) {
        write_host_level(out, part, finding);
    } else if (finding->rule == TM16_RULE_PULLUP_RANGE) {
        write_pullup(out, part, finding);
    } else {
        write_load(out, part, finding);
    }
    return true;
}

static void write_level_help(text_writer *out, const tm16_finding *finding) {
    if (finding->fit.supply_mv) {
        tm16_write(out, "run the chip on ");
        write_volts(out, 1000ULL * finding->fit.supply_mv);
        tm16_write(out, " too, or ");
    }
    tm16_write(out, "fit a level shifter");
    if (finding->way == TM16_TOO_LOW) {
        tm16_write(out, ", or make the pins open-drain with pull-ups to the chip's supply, if the "
                        "host's pins can take that");
    }
}

static void write_load_help(text_writer *out, const tm16_fit *fit) {
    if (fit->duty) {
        tm16_write(out, "use a duty of ");
        tm16_write_decimal(out, fit->duty);
        tm16_write(out, "/16 or less, or ");
    }
    tm16_write(out, "have ");
    write_ohms(out, fit->ohms);
    tm16_write(out, " or more in each SEG line");
    if (fit->supply_mv) {
        tm16_write(out, ", or lower the supply to ");
        write_volts(out, 1000ULL * fit->supply_mv);
    }
}

bool tm16_write_electrical_help(text_writer *out, const tm16_part *part,
                                const tm16_finding *finding) {
    if (finding->way == TM16_USUAL_WAY || finding->rule == TM16_RULE_PULLUP_RANGE) {
        return false;
    }
    if (finding->way == TM16_PULSE_LOST) {
        tm16_write(out, "leave it released for ");
        tm16_write_time(out, TM16_NS(finding->detail) + finding->limit);
        tm16_write(out,
                   " or more, or drive it high, or fit a stronger pull-up or less capacitance");
    } else if (finding->rule == TM16_RULE_SUPPLY_RANGE) {
        tm16_write(out, "use a supply of ");
        write_supply_range(out, part);
        tm16_write(out, ", or another part");
    } else if (finding->rule == TM16_RULE_INPUT_LEVEL) {
        write_level_help(out, finding);
    } else {
        write_load_help(out, &finding->fit);
    }
    return true;
}
