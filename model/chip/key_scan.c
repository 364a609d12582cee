/* The key slot: strobes of two steps each, eight to a slot. A round is the one or two key slots
 * that it takes to strobe every KS line. */
#include "chip/blocks.h"

uint32_t tm16_keys_on_strobe(unsigned ks) {
    uint32_t every_k_line = (uint32_t)low_bits(TM16_MAX_K);
    return every_k_line << TM16_KEY_INDEX(1, ks);
}

static bool round_takes_two_slots(const tm16_part *part) { return tm16_cycles_a_round(part) == 2; }

/* A stopped scan is noticed at a key slot's first tick, like everything else a slot takes. */
void tm16_key_slot_start(tm16_chip *chip) {
    const tm16_part *part = chip->config.part;
    tm16_key_scan *keys = &chip->keys;
    bool second = round_takes_two_slots(part) && chip->mux.cycle_b;
    unsigned done = second ? STROBES_PER_SLOT : 0;
    keys->first_strobe = (uint8_t)(done + 1);
    if (keys->stopped) {
        keys->strobes = 0;
        keys->round_whole = false;
        return;
    }
    unsigned left = part->strobes - (unsigned)least(done, part->strobes);
    keys->strobes = (uint8_t)least(left, STROBES_PER_SLOT);
    if (!second) {
        keys->round_whole = true;
    }
}

/* The KS line that is high in this step, or 0. */
unsigned tm16_key_slot_strobe(const tm16_key_scan *keys, unsigned step) {
    unsigned place = step / STROBE_STEPS;
    if (place >= keys->strobes) {
        return 0;
    }
    return keys->first_strobe + place;
}

unsigned tm16_key_slot_next_edge(const tm16_key_scan *keys, unsigned step) {
    if (!tm16_key_slot_strobe(keys, step)) {
        return SLOT_STEPS;
    }
    unsigned place = step / STROBE_STEPS;
    return (place + 1) * STROBE_STEPS;
}

/* At the tick that starts `step`: K is sampled as a strobe ends [assumed]. */
void tm16_key_slot_step(tm16_chip *chip, unsigned step) {
    tm16_key_scan *keys = &chip->keys;
    unsigned ended = tm16_key_slot_strobe(keys, step - 1);
    if (ended) {
        keys->samples |= keys->conducting & tm16_keys_on_strobe(ended);
    }
    bool is_last_slot = chip->mux.cycle_b || !round_takes_two_slots(chip->config.part);
    if (step == SLOT_STEPS && is_last_slot) {
        tm16_key_latch_round(keys);
    }
}
