/* The key latch, and its layout in the bytes of a key read. */
#include "blocks.h"

void tm16_key_latch_round(tm16_key_scan *keys) {
    if (keys->round_whole) {
        keys->latch = keys->samples;
    }
    keys->samples = 0;
}

/* Byte 0 is the lowest of the result. Keys that the part lacks are left out. */
uint64_t tm16_key_latch_bytes(const tm16_part *part, uint32_t keys) {
    uint64_t bytes = 0;
    for (unsigned strobe = 0; keys && strobe < part->strobes; strobe++, keys >>= TM16_MAX_K) {
        for (unsigned k = 0; k < part->k_lines; k++) {
            bytes |= (uint64_t)(keys >> k & 1) << (strobe / 2 * 8 + part->key_bit[strobe % 2][k]);
        }
    }
    return bytes;
}

uint32_t tm16_keys_in_byte(const tm16_part *part, unsigned index, unsigned byte) {
    uint32_t keys = 0;
    for (unsigned half = 0; byte && index < tm16_key_bytes(part) && half < 2; half++) {
        for (unsigned k = 0; k < part->k_lines; k++) {
            keys |= (byte >> part->key_bit[half][k] & 1) << (TM16_MAX_K * (2 * index + half) + k);
        }
    }
    return keys;
}
