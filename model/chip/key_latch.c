/* The key latch, and its layout in the bytes of a key read: two KS lines to a byte. */
#include "chip/blocks.h"

void tm16_key_latch_round(tm16_key_scan *keys) {
    if (keys->round_whole) {
        keys->latch = keys->samples;
    }
    keys->samples = 0;
}

/* `strobe` and `k` count from 0. */
static unsigned key_at(unsigned strobe, unsigned k) { return TM16_MAX_K * strobe + k; }

uint64_t tm16_key_latch_bytes(const tm16_part *part, uint32_t keys) {
    if (!keys) {
        return 0;
    }
    uint64_t bytes = 0;
    for (unsigned strobe = part->ks_skipped; strobe < part->strobes; strobe++) {
        unsigned byte = strobe / 2;
        for (unsigned k = part->k_skipped; k < part->k_lines; k++) {
            if (has_bit(keys, key_at(strobe, k))) {
                bytes |= 1ULL << (8 * byte + part->key_bit[strobe % 2][k]);
            }
        }
    }
    return bytes;
}

uint32_t tm16_keys_in_byte(const tm16_part *part, unsigned index, unsigned byte) {
    if (!byte || index >= tm16_key_bytes(part)) {
        return 0;
    }
    uint32_t keys = 0;
    for (unsigned half = 0; half < 2; half++) {
        unsigned strobe = 2 * index + half;
        for (unsigned k = 0; k < part->k_lines; k++) {
            bool exists = tm16_part_has_key(part, (int)k + 1, (int)strobe + 1);
            if (exists && has_bit(byte, part->key_bit[half][k])) {
                keys |= 1U << key_at(strobe, k);
            }
        }
    }
    return keys;
}
