/* The rules about the supply, the host's level and DIO's pull-up. Each is raised once. */
#include "checks/checkers.h"

enum { DIO_LOW_UV = 400000 }; /* at which the sink current is given */

static void raise_once(tm16_chip *chip, tm16_finding finding) {
    finding.severity = tm16_rule_at(finding.rule)->severity;
    if (!chip->counts[finding.rule]) {
        tm16_record(chip, &finding);
    }
}

/* What is built wrong is wrong from the start. */
static void raise_from_start(tm16_chip *chip, tm16_rule rule, tm16_way way, uint64_t value,
                             uint64_t limit) {
    raise_once(chip, (tm16_finding){.rule = rule,
                                    .time = chip->meter.since,
                                    .measured = value,
                                    .limit = limit,
                                    .way = way});
}

static void judge_range(tm16_chip *chip) {
    const tm16_electrical *figures = &chip->config.part->electrical;
    uint32_t supply = chip->config.supply_uv;
    if (supply < figures->least_uv) {
        raise_from_start(chip, TM16_RULE_SUPPLY_RANGE, TM16_TOO_LOW, supply, figures->least_uv);
    } else if (figures->most_uv && supply > figures->most_uv) {
        raise_from_start(chip, TM16_RULE_SUPPLY_RANGE, TM16_TOO_HIGH, supply, figures->most_uv);
    }
}

/* The least on the board that the chip can pull down, beside its own; 0 if any will do. */
static uint64_t least_to_sink(const tm16_chip *chip) {
    const tm16_part *part = chip->config.part;
    uint64_t across = chip->config.supply_uv - least(chip->config.supply_uv, DIO_LOW_UV);
    uint64_t own = part->dio_pullup_ohms ? across / part->dio_pullup_ohms : 0;
    if (part->electrical.dio_sink_ua <= own) {
        return 0;
    }
    uint64_t spare = part->electrical.dio_sink_ua - own;
    return (across + spare - 1) / spare;
}

/* A part with no keys never pulls DIO, and its host never lets go. */
static void judge_pullup(tm16_chip *chip) {
    const tm16_rule rule = TM16_RULE_PULLUP_RANGE;
    const tm16_part *part = chip->config.part;
    uint32_t ohms = chip->config.board->pullup_ohms;
    if (!part->strobes) {
        return;
    }
    uint64_t strongest = least_to_sink(chip);
    if (ohms && ohms < strongest) {
        raise_from_start(chip, rule, TM16_TOO_STRONG, ohms, strongest);
    }
    if (part->dio_pullup_ohms) {
        return;
    }
    if (!ohms) {
        raise_from_start(chip, rule, TM16_ABSENT, 0, MOST_PULLUP_OHMS);
    } else if (ohms < LEAST_PULLUP_OHMS) {
        raise_from_start(chip, rule, TM16_TOO_LOW, ohms, LEAST_PULLUP_OHMS);
    } else if (ohms > MOST_PULLUP_OHMS) {
        raise_from_start(chip, rule, TM16_TOO_HIGH, ohms, MOST_PULLUP_OHMS);
    }
}

static uint64_t least_high(const tm16_chip *chip) {
    return (uint64_t)chip->config.supply_uv * chip->config.part->high_percent / 100;
}

static uint64_t most_high(const tm16_chip *chip) {
    return (uint64_t)chip->config.supply_uv + chip->config.part->electrical.over_supply_uv;
}

bool tm16_host_level_is_wrong(const tm16_chip *chip) {
    uint32_t high = chip->config.board->host_supply_uv;
    if (!high || !chip->config.supply_uv || chip->pads.measured) {
        return false;
    }
    return high < least_high(chip) || high > most_high(chip);
}

/* The part's and the board's pull-ups go to the chip's supply [assumed]. A recording of DIO does
 * not say who made it high, so there the other two pins stand for the host. */
static bool is_at_the_hosts_high(const tm16_chip *chip, tm16_pin pin) {
    tm16_level level = input_level(chip, pin);
    if (pin == TM16_DIO && chip->config.dio_source == TM16_DIO_RECORDED_WIRE) {
        return false;
    }
    bool host_pulls_up = pin == TM16_DIO ? chip->dio.host_pullup : chip->pads.host_pullup[pin];
    if (level == TM16_Z && host_pulls_up) {
        return !tm16_fitted_pullup_ohms(chip, pin);
    }
    return level == TM16_HIGH;
}

/* Of the supplies that would take the host's high, its own is the plain choice. */
static tm16_fit supply_for_host(const tm16_chip *chip) {
    const tm16_electrical *figures = &chip->config.part->electrical;
    uint32_t high = chip->config.board->host_supply_uv;
    bool in_range = high >= figures->least_uv && high <= figures->most_uv;
    return (tm16_fit){.supply_mv = in_range ? (uint16_t)(high / 1000) : 0};
}

/* A level that lasts no time is an 8051's kick at the start of a rise. */
void tm16_check_host_level(tm16_chip *chip) {
    if (chip->now == chip->pads.changed || !tm16_host_level_is_wrong(chip)) {
        return;
    }
    uint32_t high = chip->config.board->host_supply_uv;
    bool too_low = high < least_high(chip);
    for (tm16_pin pin = TM16_STB; pin <= TM16_DIO; pin++) {
        if (is_at_the_hosts_high(chip, pin)) {
            raise_once(chip, (tm16_finding){.rule = TM16_RULE_INPUT_LEVEL,
                                            .time = greatest(chip->pads.changed, chip->meter.since),
                                            .measured = high,
                                            .limit = too_low ? least_high(chip) : most_high(chip),
                                            .detail = pin,
                                            .way = too_low ? TM16_TOO_LOW : TM16_TOO_HIGH,
                                            .fit = supply_for_host(chip)});
        }
    }
}

void tm16_supply_judge(tm16_chip *chip) {
    judge_range(chip);
    judge_pullup(chip);
    tm16_check_host_level(chip);
}
