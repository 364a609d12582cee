/* Reading a board's digits as text. */
#include <tm16/tm16.h>

#include "board/starburst_font.h"
#include "board/wiring.h"

enum {
    SEVEN_SEGMENTS = 0x7F,
    MARKS = 1 << TM16_POINT | 1 << TM16_COLON,
    UNKNOWN_SHAPE = 1 << TM16_STARBURST_LEDS
};

/* The bars that have two halves: a, d and g. */
static const struct {
    unsigned left, right;
} split_bars[] = {{0, TM16_A2}, {3, TM16_D2}, {6, TM16_G2}};
enum { SPLIT_BARS = sizeof split_bars / sizeof split_bars[0] };

bool tm16_is_starburst(const tm16_board *board, unsigned digit) {
    for (unsigned i = 0; i < TM16_STARBURST_LEDS - TM16_DIGIT_LEDS; i++) {
        if (is_fitted(board->starbursts[digit].led[i])) {
            return true;
        }
    }
    return false;
}

tm16_led tm16_digit_led(const tm16_board *board, unsigned digit, unsigned index) {
    if (index < TM16_DIGIT_LEDS) {
        return board->digits[digit].led[index];
    }
    tm16_led own = board->starbursts[digit].led[index - TM16_DIGIT_LEDS];
    for (unsigned bar = 0; bar < SPLIT_BARS; bar++) {
        if (index == split_bars[bar].right && !is_fitted(own)) {
            return board->digits[digit].led[split_bars[bar].left];
        }
    }
    return own;
}

/* A digit, and what it has lit but for its marks. */
typedef struct seen_digit {
    const tm16_board *board;
    unsigned index;
    bool is_starburst;
    uint32_t shape;
} seen_digit;

static seen_digit see_digit(const tm16_board *board, const tm16_picture *picture, unsigned index) {
    seen_digit seen = {board, index, tm16_is_starburst(board, index), 0};
    unsigned count = seen.is_starburst ? TM16_STARBURST_LEDS : TM16_POINT;
    for (unsigned i = 0; i < count; i++) {
        tm16_glow glow = tm16_led_glow(picture, tm16_digit_led(board, index, i));
        if (glow == TM16_DARK || MARKS >> i & 1) {
            continue;
        }
        seen.shape |= glow == TM16_UNKNOWN ? UNKNOWN_SHAPE : 1U << i;
    }
    return seen;
}

/* The segments that are on the same pins as this lit one. */
static uint32_t joined_segments(const seen_digit *seen, unsigned segment) {
    tm16_led led = tm16_digit_led(seen->board, seen->index, segment);
    uint32_t joined = 0;
    for (unsigned i = 0; i < TM16_STARBURST_LEDS; i++) {
        tm16_led other = tm16_digit_led(seen->board, seen->index, i);
        if (other.grid == led.grid && other.seg == led.seg) {
            joined |= 1U << i;
        }
    }
    return joined;
}

/* Whether the digit looks as it must when a host draws the glyph on it. */
static bool looks_like_glyph(const seen_digit *seen, uint32_t glyph) {
    if (glyph & ~seen->shape) {
        return false;
    }
    uint32_t drawn = 0;
    for (unsigned i = 0; i < TM16_STARBURST_LEDS; i++) {
        if (glyph >> i & 1) {
            drawn |= joined_segments(seen, i);
        }
    }
    return drawn == seen->shape;
}

/* UNKNOWN_SHAPE if it uses an inner segment, or half of a bar. */
static unsigned as_seven_segments(const seen_digit *seen) {
    uint32_t whole = seen->shape & SEVEN_SEGMENTS;
    for (unsigned bar = 0; seen->is_starburst && bar < SPLIT_BARS; bar++) {
        if (whole >> split_bars[bar].left & 1) {
            whole |= 1U << split_bars[bar].right;
        }
    }
    return whole == seen->shape ? whole & SEVEN_SEGMENTS : UNKNOWN_SHAPE;
}

static char read_digit(const seen_digit *seen) {
    char plain = tm16_read_shape(as_seven_segments(seen));
    if (plain != '?' || !seen->is_starburst) {
        return plain;
    }
    char character = '?';
    uint32_t glyph = 0;
    for (size_t i = 0; tm16_starburst_glyph(i, &character, &glyph); i++) {
        if (looks_like_glyph(seen, glyph)) {
            return character;
        }
    }
    return '?';
}

/* A font may have capitals alone, so a capital stands for its small letter too. */
static bool stands_for(char drawn, char wanted) {
    bool is_a_capital = drawn >= 'A' && drawn <= 'Z';
    return drawn == wanted || (is_a_capital && wanted == drawn - 'A' + 'a');
}

static bool draws_character(const seen_digit *seen, char wanted) {
    if (wanted == '?') {
        return read_digit(seen) == '?';
    }
    if (tm16_shape_draws(as_seven_segments(seen), wanted)) {
        return true;
    }
    char character = '?';
    uint32_t glyph = 0;
    for (size_t i = 0; seen->is_starburst && tm16_starburst_glyph(i, &character, &glyph); i++) {
        if (stands_for(character, wanted) && looks_like_glyph(seen, glyph)) {
            return true;
        }
    }
    return false;
}

bool tm16_has_starburst_glyph(char character) {
    char drawn = '?';
    uint32_t glyph = 0;
    for (size_t i = 0; tm16_starburst_glyph(i, &drawn, &glyph); i++) {
        if (stands_for(drawn, character)) {
            return true;
        }
    }
    return tm16_has_glyph(character);
}

char *tm16_picture_text(const tm16_board *board, const tm16_picture *picture, char *out) {
    size_t length = 0;
    for (unsigned i = 0; i < tm16_digit_count(board, picture); i++) {
        seen_digit seen = see_digit(board, picture, i);
        out[length++] = read_digit(&seen);
        if (tm16_led_is_lit(picture, board->digits[i].led[TM16_POINT])) {
            out[length++] = '.';
        }
        if (tm16_led_is_lit(picture, board->digits[i].led[TM16_COLON])) {
            out[length++] = ':';
        }
    }
    while (length && out[length - 1] == ' ') {
        length--;
    }
    out[length] = '\0';
    return out;
}

/* Steps over `mark` if the text has it next. */
static bool take_mark(const char **text, char mark) {
    if (**text != mark) {
        return false;
    }
    (*text)++;
    return true;
}

tm16_text_cell tm16_take_text_cell(const char **text) {
    tm16_text_cell cell = {.character = ' '};
    char next = **text;
    if (next != '\0' && next != '.' && next != ':') {
        cell.character = next;
        (*text)++;
    }
    cell.point = take_mark(text, '.');
    cell.colon = take_mark(text, ':');
    return cell;
}

static bool digit_shows(const tm16_board *board, const tm16_picture *picture, unsigned index,
                        tm16_text_cell wanted) {
    if (wanted.point != tm16_led_is_lit(picture, board->digits[index].led[TM16_POINT])) {
        return false;
    }
    if (wanted.colon != tm16_led_is_lit(picture, board->digits[index].led[TM16_COLON])) {
        return false;
    }
    seen_digit seen = see_digit(board, picture, index);
    return draws_character(&seen, wanted.character);
}

bool tm16_picture_shows(const tm16_board *board, const tm16_picture *picture, const char *text) {
    for (unsigned i = 0; i < tm16_digit_count(board, picture); i++) {
        if (!digit_shows(board, picture, i, tm16_take_text_cell(&text))) {
            return false;
        }
    }
    while (*text == ' ') {
        text++;
    }
    return !*text;
}

char *tm16_text(const tm16_chip *chip, char *out) {
    tm16_picture picture = tm16_get_picture(chip);
    return tm16_picture_text(chip->config.board, &picture, out);
}

bool tm16_shows(const tm16_chip *chip, const char *text) {
    tm16_picture picture = tm16_get_picture(chip);
    return tm16_picture_shows(chip->config.board, &picture, text);
}
