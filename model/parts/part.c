/* What follows from a part's row. */
#include <tm16/part.h>

#include "common/bits.h"

unsigned tm16_grids_on_pins(const tm16_part *part, unsigned grids) {
    return part->grid_pins ? (unsigned)least(grids, part->grid_pins) : grids;
}

bool tm16_part_has_mode(const tm16_part *part, unsigned code) {
    if (!part->has_mode_command || code >= sizeof part->modes / sizeof part->modes[0]) {
        return false;
    }
    return part->modes[code].grids && !has_bit(part->modes_for_reset, code);
}

static bool mode_uses_pin(const tm16_part *part, const tm16_mode *mode, tm16_pin pin) {
    if (pin >= TM16_GRID1) {
        return (unsigned)(pin - TM16_GRID1) < tm16_grids_on_pins(part, mode->grids);
    }
    return has_bit(mode->segs, pin - TM16_SEG1);
}

bool tm16_part_has_pin(const tm16_part *part, tm16_pin pin) {
    if ((unsigned)pin >= TM16_PIN_COUNT) {
        return false;
    }
    if (pin <= TM16_DIO) {
        return true;
    }
    if (pin == TM16_KEYINT) {
        return part->has_keyint;
    }
    for (size_t i = 0; i < sizeof part->modes / sizeof part->modes[0]; i++) {
        if (mode_uses_pin(part, &part->modes[i], pin)) {
            return true;
        }
    }
    return false;
}

bool tm16_part_has_key(const tm16_part *part, int k, int ks) {
    bool has_k = k > part->k_skipped && k <= part->k_lines;
    bool has_ks = ks > part->ks_skipped && ks <= part->strobes;
    return has_k && has_ks;
}

unsigned tm16_cycles_a_round(const tm16_part *part) {
    const unsigned strobes_a_slot = 8;
    return part->strobes > strobes_a_slot || part->scans_in_two_cycles ? 2 : 1;
}

unsigned tm16_key_bytes(const tm16_part *part) {
    return part->key_bytes ? part->key_bytes : (part->strobes + 1U) / 2;
}
