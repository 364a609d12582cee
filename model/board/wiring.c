/* Which pins a board has LEDs and keys on. */
#include "board/wiring.h"

#include "common/bits.h"

static void wire(uint16_t *wired, const tm16_led *leds, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        if (is_fitted(leds[i])) {
            wired[leds[i].grid - 1] |= (uint16_t)(1U << (leds[i].seg - 1));
        }
    }
}

/* With no board given, any bit that reaches a pin may have an LED on it. */
void tm16_board_wired(const tm16_board *board, uint16_t *wired) {
    if (tm16_is_default_board(board)) {
        for (unsigned grid = 0; grid < TM16_MAX_GRIDS; grid++) {
            wired[grid] = UINT16_MAX;
        }
        return;
    }
    for (unsigned i = 0; i < board->digit_count; i++) {
        wire(wired, board->digits[i].led, TM16_DIGIT_LEDS);
        wire(wired, board->starbursts[i].led, TM16_STARBURST_LEDS - TM16_DIGIT_LEDS);
    }
    wire(wired, board->leds, board->led_count);
}

static bool part_has_segs(const tm16_part *part, uint32_t segs) {
    for (; segs; segs = without_lowest_bit(segs)) {
        int seg = (int)lowest_bit(segs) + 1;
        if (!tm16_part_has_pin(part, TM16_SEG(seg))) {
            return false;
        }
    }
    return true;
}

/* Digits that follow the mode take the pins that there are, and a digit can do without its point's
 * SEG.
 */
static bool leds_suit(const tm16_board *board, const tm16_part *part) {
    uint16_t wired[TM16_MAX_GRIDS] = {0};
    for (unsigned i = 0; !board->digits_follow_mode && i < board->digit_count; i++) {
        tm16_led point = board->digits[i].led[TM16_POINT];
        if (is_fitted(point) && !tm16_part_has_pin(part, TM16_GRID(point.grid))) {
            return false;
        }
        wire(wired, board->digits[i].led, TM16_POINT);
        wire(wired, &board->digits[i].led[TM16_COLON], 1);
        wire(wired, board->starbursts[i].led, TM16_STARBURST_LEDS - TM16_DIGIT_LEDS);
    }
    wire(wired, board->leds, board->led_count);
    for (int grid = 1; grid <= TM16_MAX_GRIDS; grid++) {
        unsigned segs = wired[grid - 1];
        if (segs && !tm16_part_has_pin(part, TM16_GRID(grid))) {
            return false;
        }
        if (!part_has_segs(part, segs)) {
            return false;
        }
    }
    return true;
}

static bool keys_suit(const tm16_board *board, const tm16_part *part) {
    for (int key = 0; key < TM16_MAX_KEYS; key++) {
        bool is_named = board->key_names[key][0] != '\0';
        if (is_named && !tm16_part_has_key(part, TM16_KEY_K(key), TM16_KEY_KS(key))) {
            return false;
        }
    }
    return true;
}

bool tm16_board_suits(const tm16_board *board, const tm16_part *part) {
    return leds_suit(board, part) && keys_suit(board, part);
}
