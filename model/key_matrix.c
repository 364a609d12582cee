/* The keys on the board. Without diodes, current runs through a pressed key both ways. */
#include "blocks.h"

/* Every key on K1, as a mask; shifted left, the keys on K2 and K3. */
static const uint32_t k1_keys = 01111111111;

static uint32_t keys_on_line(uint32_t keys, unsigned k) { return keys >> k & k1_keys; }

/* K lines that share a KS line are one net, so each reads the keys of the others. */
uint32_t tm16_matrix_conducting(const tm16_board *board, uint32_t down) {
    uint32_t before = 0;
    while (board->key_isolation != TM16_DIODES && down != before) {
        before = down;
        for (unsigned a = 0; a < TM16_MAX_K; a++) {
            for (unsigned b = 0; b < TM16_MAX_K; b++) {
                if (keys_on_line(down, a) & keys_on_line(down, b)) {
                    down |= keys_on_line(down, b) << a;
                }
            }
        }
    }
    return down;
}

/* The SEG lines that K line `k` (from 0) shorts together. Series resistors pass too little
 * current to light an LED. */
unsigned tm16_matrix_joined_segs(const tm16_chip *chip, unsigned k) {
    unsigned segs = 0;
    if (chip->config.board->key_isolation == TM16_NO_ISOLATION) {
        for (unsigned ks = 0; ks < TM16_MAX_KS; ks++) {
            segs |= (chip->keys.conducting >> (TM16_MAX_K * ks + k) & 1) << ks;
        }
    }
    return segs & (segs - 1) ? segs : 0;
}
