/* A SEG is a current source while it has 3 V across it. With less, its current falls in straight
 * lines to nothing, through the datasheet's figure for 2 V if there is one [assumed]. */
#include <tm16/load.h>

#include "common/bits.h"

enum { TWO_VOLTS = 2000000, THREE_VOLTS = 3000000, SIXTEENTHS = 16 };

static uint64_t seg_current(const tm16_electrical *figures, uint64_t across) {
    uint64_t at_2v = figures->seg_ua_at_2v;
    uint64_t at_3v = figures->seg_ua_at_3v;
    if (across >= THREE_VOLTS) {
        return at_3v;
    }
    if (!at_2v) {
        return at_3v * across / THREE_VOLTS;
    }
    if (across <= TWO_VOLTS) {
        return at_2v * across / TWO_VOLTS;
    }
    return at_2v + (at_3v - at_2v) * (across - TWO_VOLTS) / (THREE_VOLTS - TWO_VOLTS);
}

static uint64_t left_for_chip(uint64_t headroom, uint64_t ohms, uint64_t current) {
    return headroom - least(headroom, ohms * current);
}

/* The most that the SEG can source with what the resistor leaves it, by bisection. */
static uint64_t led_current(const tm16_electrical *figures, uint64_t headroom, uint64_t ohms) {
    uint64_t possible = 0;
    uint64_t too_much = figures->seg_ua_at_3v + 1ULL;
    while (too_much - possible > 1) {
        uint64_t middle = (possible + too_much) / 2;
        if (middle <= seg_current(figures, left_for_chip(headroom, ohms, middle))) {
            possible = middle;
        } else {
            too_much = middle;
        }
    }
    return possible;
}

/* A cycle has a slot for the keys too. */
static uint32_t over_a_cycle(const tm16_circuit *circuit, uint64_t while_on) {
    uint64_t steps = SIXTEENTHS * (circuit->grids + 1ULL);
    return (uint32_t)(while_on * circuit->duty / steps);
}

tm16_load tm16_estimate(const tm16_part *part, const tm16_circuit *circuit) {
    const uint64_t million = 1000000;
    uint64_t headroom = circuit->supply_uv - least(circuit->supply_uv, circuit->led_drop_uv);
    uint64_t current = 0;
    if (circuit->lit) {
        current = led_current(&part->electrical, headroom, circuit->resistor_ohms);
    }
    uint64_t across = left_for_chip(headroom, circuit->resistor_ohms, current);
    uint64_t all_leds = current * circuit->lit;
    return (tm16_load){
        .circuit = *circuit,
        .led_ua = (uint32_t)current,
        .mean_led_ua = over_a_cycle(circuit, current),
        .grid_ua = (uint32_t)(current * circuit->most_in_a_grid),
        .mean_supply_ua = over_a_cycle(circuit, all_leds) + part->electrical.idle_ua,
        .mean_chip_uw = over_a_cycle(circuit, all_leds * across / million),
    };
}
