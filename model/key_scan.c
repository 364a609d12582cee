/* The key slot: strobes of two steps each, eight to a slot. A round is the one or two key slots
 * that it takes to strobe every KS line. */
#include "blocks.h"

uint32_t tm16_keys_on_strobe(unsigned ks) {
    return ((1U << TM16_MAX_K) - 1) << TM16_MAX_K * (ks - 1);
}

static bool round_takes_two_slots(const tm16_part *part) {
    return part->strobes > STROBES_PER_SLOT;
}

/* A stopped scan is noticed at a key slot's first tick, like everything else a slot takes. */
void tm16_key_slot_start(tm16_chip *chip) {
    const tm16_part *part = chip->config.part;
    tm16_key_scan *keys = &chip->keys;
    bool second = round_takes_two_slots(part) && chip->mux.cycle_b;
    unsigned done = second ? STROBES_PER_SLOT : 0;
    keys->first_strobe = (uint8_t)(done + 1);
    keys->strobes = keys->stopped ? 0 : (uint8_t)earlier(part->strobes - done, STROBES_PER_SLOT);
    keys->round_whole = !keys->stopped && (!second || keys->round_whole);
}

/* The KS line that is high in this step, or 0. */
unsigned tm16_key_slot_strobe(const tm16_key_scan *keys, unsigned step) {
    return step / STROBE_STEPS < keys->strobes ? keys->first_strobe + step / STROBE_STEPS : 0;
}

unsigned tm16_key_slot_next_edge(const tm16_key_scan *keys, unsigned step) {
    return tm16_key_slot_strobe(keys, step) ? (step / STROBE_STEPS + 1) * STROBE_STEPS : SLOT_STEPS;
}

/* At the tick that starts `step`: K is sampled as a strobe ends [assumed]. */
void tm16_key_slot_step(tm16_chip *chip, unsigned step) {
    tm16_key_scan *keys = &chip->keys;
    unsigned ended = tm16_key_slot_strobe(keys, step - 1);
    if (ended) {
        keys->samples |= keys->conducting & tm16_keys_on_strobe(ended);
    }
    if (step == SLOT_STEPS && (chip->mux.cycle_b || !round_takes_two_slots(chip->config.part))) {
        tm16_key_latch_round(keys);
    }
}
