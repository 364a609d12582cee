/* Which of a board's LEDs are lit. */
#include "board/wiring.h"
#include "chip/view.h"

/* `segs`, and the SEG lines that pressed keys join to one of them. */
static unsigned with_joined_segs(const tm16_chip *chip, unsigned segs) {
    if (!chip->keys.closed) {
        return segs;
    }
    for (unsigned k = 0; k < TM16_MAX_K; k++) {
        unsigned joined = tm16_matrix_joined_segs(chip, k);
        if (segs & joined) {
            segs |= joined;
        }
    }
    return segs;
}

static void paint_grid(const tm16_chip *chip, unsigned grid, tm16_picture *picture) {
    unsigned on_pins = present_mode(chip)->segs;
    unsigned known = tm16_ram_known_bits(&chip->ram, grid);
    unsigned driven = tm16_ram_word(&chip->ram, grid) & known & on_pins;
    unsigned lit = with_joined_segs(chip, driven);
    unsigned unknown = with_joined_segs(chip, ~known & on_pins);
    picture->lit[grid] = (uint16_t)lit;
    picture->ghost[grid] = (uint16_t)(lit & ~driven & known);
    picture->unknown[grid] = (uint16_t)(unknown & ~lit);
}

tm16_picture tm16_get_whole_picture(const tm16_chip *chip) {
    tm16_picture picture = {.grids = present_mode(chip)->grids};
    if (!chip->registers.on) {
        return picture;
    }
    picture.duty = (uint8_t)tm16_duty(chip);
    for (unsigned grid = 0; grid < tm16_grids_on_pins(chip->config.part, picture.grids); grid++) {
        paint_grid(chip, grid, &picture);
    }
    return picture;
}

tm16_picture tm16_get_picture(const tm16_chip *chip) {
    tm16_picture picture = tm16_get_whole_picture(chip);
    for (unsigned grid = 0; grid < TM16_MAX_GRIDS; grid++) {
        picture.lit[grid] &= chip->wired[grid];
        picture.ghost[grid] &= chip->wired[grid];
        picture.unknown[grid] &= chip->wired[grid];
    }
    return picture;
}

tm16_glow tm16_led_glow(const tm16_picture *picture, tm16_led led) {
    if (!is_fitted(led)) {
        return TM16_DARK;
    }
    unsigned grid = led.grid - 1U;
    unsigned bit = 1U << (led.seg - 1);
    if (picture->lit[grid] & bit) {
        return picture->ghost[grid] & bit ? TM16_GHOST : TM16_LIT;
    }
    return picture->unknown[grid] & bit ? TM16_UNKNOWN : TM16_DARK;
}

bool tm16_led_is_lit(const tm16_picture *picture, tm16_led led) {
    tm16_glow glow = tm16_led_glow(picture, led);
    return glow == TM16_LIT || glow == TM16_GHOST;
}

unsigned tm16_digit_count(const tm16_board *board, const tm16_picture *picture) {
    return board->digits_follow_mode ? picture->grids : board->digit_count;
}
