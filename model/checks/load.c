/* The rules about what the LEDs draw. Each is raised once.
 *
 * The last second's energy is kept in 16 spans, and judged as each one ends. */
#include "checks/checkers.h"

#define SECOND TM16_S(1)
#define SPAN (SECOND / TM16_LOAD_SPANS)

enum { MOST_OHMS = 100000, SUPPLY_STEP_UV = 100000, BRIGHTNESS_LEVELS = 8 };

static unsigned count_ones(uint32_t bits) {
    unsigned count = 0;
    for (; bits; bits = without_lowest_bit(bits)) {
        count++;
    }
    return count;
}

/* A board that does not list its LEDs may have one on every pin. A ghost only shares the current
 * of a lit SEG. */
static tm16_circuit present_circuit(const tm16_chip *chip) {
    const tm16_board *board = chip->config.board;
    tm16_picture picture =
        board->digits_follow_mode ? tm16_get_whole_picture(chip) : tm16_get_picture(chip);
    tm16_circuit circuit = {
        .supply_uv = chip->config.supply_uv,
        .led_drop_uv = board->led_drop_uv ? board->led_drop_uv : TM16_USUAL_LED_DROP_UV,
        .resistor_ohms = board->led_resistor_ohms,
        .grids = picture.grids,
        .duty = picture.duty,
    };
    for (unsigned grid = 0; grid < picture.grids; grid++) {
        uint8_t lit = (uint8_t)count_ones(picture.lit[grid] & ~(uint32_t)picture.ghost[grid]);
        circuit.lit += lit;
        if (lit > circuit.most_in_a_grid) {
            circuit.most_in_a_grid = lit;
            circuit.fullest_grid = (uint8_t)(grid + 1);
        }
    }
    return circuit;
}

static uint32_t limit_of(const tm16_part *part, tm16_rule rule) {
    return rule == TM16_RULE_GRID_CURRENT ? part->electrical.most_grid_ua
                                          : part->electrical.most_uw;
}

static bool fits(const tm16_part *part, tm16_rule rule, const tm16_circuit *circuit) {
    tm16_load load = tm16_estimate(part, circuit);
    uint32_t value = rule == TM16_RULE_GRID_CURRENT ? load.grid_ua : load.mean_chip_uw;
    return value <= limit_of(part, rule);
}

static uint8_t fitting_duty(const tm16_part *part, tm16_rule rule, tm16_circuit circuit) {
    for (unsigned level = BRIGHTNESS_LEVELS; level--;) {
        circuit.duty = (uint8_t)tm16_pwm_duty(level);
        if (fits(part, rule, &circuit)) {
            return circuit.duty;
        }
    }
    return 0;
}

static uint32_t fitting_resistor(const tm16_part *part, tm16_rule rule, tm16_circuit circuit) {
    uint32_t too_small = circuit.resistor_ohms;
    uint32_t enough = MOST_OHMS;
    while (too_small + 1 < enough) {
        circuit.resistor_ohms = (too_small + enough) / 2;
        if (fits(part, rule, &circuit)) {
            enough = circuit.resistor_ohms;
        } else {
            too_small = circuit.resistor_ohms;
        }
    }
    return enough;
}

static uint16_t fitting_supply(const tm16_part *part, tm16_rule rule, tm16_circuit circuit) {
    uint64_t lowest = greatest(part->electrical.least_uv, SUPPLY_STEP_UV);
    circuit.supply_uv -= circuit.supply_uv % SUPPLY_STEP_UV;
    for (; circuit.supply_uv >= lowest; circuit.supply_uv -= SUPPLY_STEP_UV) {
        if (fits(part, rule, &circuit)) {
            return (uint16_t)(circuit.supply_uv / 1000);
        }
    }
    return 0;
}

void tm16_update_load_finding(const tm16_chip *chip, tm16_finding *finding) {
    const tm16_part *part = chip->config.part;
    const tm16_peak_load *peak = &chip->meter.peak;
    tm16_rule rule = finding->rule;
    tm16_circuit circuit;
    if (rule == TM16_RULE_GRID_CURRENT) {
        circuit = peak->by_grid.circuit;
        finding->measured = peak->by_grid.grid_ua;
        finding->detail = circuit.fullest_grid;
    } else if (rule == TM16_RULE_DISSIPATION) {
        circuit = peak->by_power.circuit;
        finding->measured = peak->second_uw;
    } else {
        return;
    }
    finding->way = TM16_TOO_HIGH;
    finding->limit = limit_of(part, rule);
    finding->fit =
        (tm16_fit){fitting_resistor(part, rule, circuit), fitting_supply(part, rule, circuit),
                   fitting_duty(part, rule, circuit)};
}

static void judge_load(tm16_chip *chip, tm16_rule rule, uint32_t value, tm16_time time) {
    uint32_t limit = limit_of(chip->config.part, rule);
    if (!limit || value <= limit || chip->counts[rule]) {
        return;
    }
    tm16_finding finding = tm16_finding_now(chip, rule, 0);
    finding.time = time;
    finding.frame = 0;
    tm16_update_load_finding(chip, &finding);
    tm16_record(chip, &finding);
}

static uint64_t *span_at(tm16_load_meter *meter, tm16_time time) {
    return &meter->energy[time / SPAN % TM16_LOAD_SPANS];
}

static void end_span(tm16_chip *chip) {
    tm16_load_meter *meter = &chip->meter;
    uint64_t energy = 0;
    for (size_t i = 0; i < TM16_LOAD_SPANS; i++) {
        energy += meter->energy[i];
    }
    uint32_t mean = (uint32_t)(energy / (SECOND / TM16_US(1)));
    meter->peak.second_uw = (uint32_t)greatest(meter->peak.second_uw, mean);
    judge_load(chip, TM16_RULE_DISSIPATION, mean, least(meter->counted, chip->now));
    *span_at(meter, meter->counted) = 0;
}

/* After two seconds of one picture, more of it changes nothing. */
static void count_until(tm16_chip *chip, tm16_time time) {
    tm16_load_meter *meter = &chip->meter;
    tm16_time steady_from = meter->counted + 2 * SECOND;
    while (meter->counted < time) {
        if (meter->counted >= steady_from) {
            meter->counted += (time - meter->counted) / SECOND * SECOND;
        }
        tm16_time span_end = meter->counted - meter->counted % SPAN + SPAN;
        tm16_time end = least(span_end, time);
        uint64_t microseconds = end / TM16_US(1) - meter->counted / TM16_US(1);
        *span_at(meter, meter->counted) += microseconds * meter->present.mean_chip_uw;
        meter->counted = end;
        if (end == span_end) {
            end_span(chip);
        }
    }
}

void tm16_load_count(tm16_chip *chip) {
    judge_load(chip, TM16_RULE_GRID_CURRENT, chip->meter.peak.by_grid.grid_ua, chip->meter.since);
    count_until(chip, chip->now);
}

static void take_picture(tm16_chip *chip) {
    tm16_load_meter *meter = &chip->meter;
    tm16_circuit circuit = present_circuit(chip);
    meter->present = tm16_estimate(chip->config.part, &circuit);
    if (meter->present.grid_ua > meter->peak.by_grid.grid_ua) {
        meter->peak.by_grid = meter->present;
    }
    if (meter->present.mean_chip_uw > meter->peak.by_power.mean_chip_uw) {
        meter->peak.by_power = meter->present;
        meter->peak.time = chip->now;
    }
}

void tm16_load_follow(tm16_chip *chip) {
    tm16_load_count(chip);
    take_picture(chip);
    judge_load(chip, TM16_RULE_GRID_CURRENT, chip->meter.present.grid_ua, chip->now);
}

/* The chip goes on showing its last picture after the run ends, so that has its second too. */
void tm16_load_finish(tm16_chip *chip) {
    tm16_load_follow(chip);
    tm16_load_meter ended = chip->meter;
    count_until(chip, chip->now + SECOND + SPAN);
    ended.peak = chip->meter.peak;
    chip->meter = ended;
}

void tm16_load_forget(tm16_chip *chip) {
    tm16_load_meter *meter = &chip->meter;
    *meter = (tm16_load_meter){.since = chip->now, .counted = chip->now};
    take_picture(chip);
    meter->peak = (tm16_peak_load){meter->present, meter->present, chip->now};
}

tm16_peak_load tm16_get_peak_load(const tm16_chip *chip) { return chip->meter.peak; }
