/* A board file's digits, colons and named LEDs. */
#include "config/board_file.h"

#include <string.h>

#include "base/strings.h"
#include "config/names.h"
#include "config/segment_map.h"

typedef struct wiring {
    const loader *from;
    board_file *file;
    bool common_anode;
} wiring;

/* A pin's number, or 0 for none, and the place that gave it. */
typedef struct pin_use {
    unsigned number;
    const node *at;
} pin_use;

/* The lines that the listed digits share. */
typedef struct digit_pins {
    segment_map names;
    pin_use pins[TM16_STARBURST_LEDS];
} digit_pins;

static void note_first_use(board_file *file, tm16_pin pin, const node *at) {
    if (!file->pin_line[pin]) {
        file->pin_line[pin] = at->line;
    }
}

static bool place_led(const wiring *with, pin_use grid, pin_use seg, tm16_led *led) {
    board_file *file = with->file;
    const node *later = grid.at->line > seg.at->line ? grid.at : seg.at;
    uint32_t *line = &file->led_line[grid.number - 1][seg.number - 1];
    if (*line) {
        return FAIL_NODE(with->from, later,
                         "the LED at GRID%u/SEG%u is wired twice" HELP
                         "give each LED its own GRID and SEG; line %u has the other",
                         grid.number, seg.number, *line);
    }
    *line = later->line;
    note_first_use(file, TM16_GRID((int)grid.number), grid.at);
    note_first_use(file, TM16_SEG((int)seg.number), seg.at);
    *led = (tm16_led){(uint8_t)grid.number, (uint8_t)seg.number};
    return true;
}

static bool scan_grid_or_seg(const char **text, unsigned *grid, unsigned *seg) {
    return scan_numbered(text, "GRID", TM16_MAX_GRIDS, grid) ||
           scan_numbered(text, "SEG", TM16_MAX_SEGS, seg);
}

/* "GRID5/SEG1", in either order. */
static bool scan_led(const char *text, unsigned *grid, unsigned *seg) {
    if (!scan_grid_or_seg(&text, grid, seg)) {
        return false;
    }
    skip_character(&text, '/');
    if (!scan_grid_or_seg(&text, grid, seg) || *text) {
        return false;
    }
    return *grid && *seg;
}

static bool read_led(const wiring *with, const node *at, tm16_led *led) {
    pin_use grid = {0, at};
    pin_use seg = {0, at};
    if (!require_text(with->from, at)) {
        return false;
    }
    if (!scan_led(at->text, &grid.number, &seg.number)) {
        return FAIL_NODE(with->from, at,
                         "'%.60s' is not an LED's two pins" HELP
                         "write it like GRID5/SEG1, with GRID1 to GRID8 and SEG1 to SEG14",
                         at->text);
    }
    return place_led(with, grid, seg, led);
}

/* "3", or "GRID3". */
static bool read_pin_use(const wiring *with, const node *at, bool is_grid, pin_use *out) {
    const char *kind = is_grid ? "GRID" : "SEG";
    unsigned most = is_grid ? TM16_MAX_GRIDS : TM16_MAX_SEGS;
    if (!require_text(with->from, at)) {
        return false;
    }
    const char *text = at->text;
    const char *prefix = is_digit(*text) ? "" : kind;
    if (!scan_numbered(&text, prefix, most, &out->number) || *text) {
        return FAIL_NODE(
            with->from, at,
            "'%.60s' is not a %s from 1 to %u" HELP "with %s wiring, this place takes a %s",
            at->text, kind, most, with->common_anode ? "common-anode" : "common-cathode", kind);
    }
    out->at = at;
    return true;
}

static void use_default_segments(const wiring *with, const node *at, pin_use *segments) {
    for (unsigned i = 0; i <= TM16_POINT; i++) {
        segments[i] = (pin_use){i + 1, at};
    }
    if (with->common_anode) {
        segments[TM16_POINT].number = 0;
    }
}

static bool read_segments(const wiring *with, const node *map, digit_pins *out) {
    if (!read_segment_map(with->from, map, &out->names)) {
        return false;
    }
    for (unsigned i = 0; i < TM16_STARBURST_LEDS; i++) {
        const node *pin = out->names.values[i];
        if (pin && !read_pin_use(with, pin, with->common_anode, &out->pins[i])) {
            return false;
        }
    }
    return true;
}

static tm16_led *led_of(tm16_board *board, unsigned digit, unsigned index) {
    if (index < TM16_DIGIT_LEDS) {
        return &board->digits[digit].led[index];
    }
    return &board->starbursts[digit].led[index - TM16_DIGIT_LEDS];
}

static void finish_digit(tm16_board *board, const segment_map *names) {
    unsigned digit = board->digit_count++;
    if (names->stems_joined) {
        *led_of(board, digit, TM16_LOWER_STEM) = *led_of(board, digit, TM16_UPPER_STEM);
    }
}

static bool place_digit(const wiring *with, pin_use common, const digit_pins *segments) {
    tm16_board *board = &with->file->board;
    for (unsigned i = 0; i < TM16_STARBURST_LEDS; i++) {
        pin_use line = segments->pins[i];
        pin_use grid = with->common_anode ? line : common;
        pin_use seg = with->common_anode ? common : line;
        if (line.number && !place_led(with, grid, seg, led_of(board, board->digit_count, i))) {
            return false;
        }
    }
    finish_digit(board, &segments->names);
    return true;
}

/* A digit with both pins of each segment, as one that has no single common pin needs. */
static bool place_spelled_digit(const wiring *with, const node *map) {
    tm16_board *board = &with->file->board;
    segment_map names;
    if (!read_segment_map(with->from, map, &names)) {
        return false;
    }
    for (unsigned i = 0; i < TM16_STARBURST_LEDS; i++) {
        const node *pins = names.values[i];
        if (pins && !read_led(with, pins, led_of(board, board->digit_count, i))) {
            return false;
        }
    }
    finish_digit(board, &names);
    return true;
}

static bool place_listed_digit(const wiring *with, const node *digit, const digit_pins *segments) {
    if (digit->kind == NODE_MAP) {
        return place_spelled_digit(with, digit);
    }
    pin_use common = {0};
    if (!read_pin_use(with, digit, !with->common_anode, &common)) {
        return false;
    }
    return place_digit(with, common, segments);
}

static bool place_listed_digits(const wiring *with, const node *digits,
                                const digit_pins *segments) {
    if (list_size(digits) > TM16_MAX_DIGITS) {
        return FAIL_NODE(with->from, digits, "there are more than %d digits", TM16_MAX_DIGITS);
    }
    for (size_t i = 0; i < list_size(digits); i++) {
        if (!place_listed_digit(with, list_item(digits, i), segments)) {
            return false;
        }
    }
    return true;
}

/* Such a board asks for no GRID of its own, so it suits a part that has fewer. */
static bool place_a_digit_on_each_grid(const wiring *with, const node *root,
                                       const digit_pins *segments) {
    for (unsigned grid = 1; grid <= TM16_MAX_GRIDS; grid++) {
        if (!place_digit(with, (pin_use){grid, root}, segments)) {
            return false;
        }
        with->file->pin_line[TM16_GRID((int)grid)] = 0;
    }
    return true;
}

/* Pins that nobody wrote down are no reason to refuse a part with fewer. */
static void excuse_default_segments(const wiring *with, unsigned from_seg) {
    for (unsigned seg = from_seg; seg <= TM16_POINT + 1 && !with->common_anode; seg++) {
        with->file->pin_line[TM16_SEG((int)seg)] = 0;
    }
}

static bool place_digits(const wiring *with, const node *root, const digit_pins *segments) {
    const node *digits = field_of(root, "digits");
    if (digits) {
        return place_listed_digits(with, digits, segments);
    }
    with->file->board.digits_follow_mode = true;
    return place_a_digit_on_each_grid(with, root, segments);
}

static bool has_spelled_digit(const node *digits) {
    for (size_t i = 0; digits && i < list_size(digits); i++) {
        if (list_item(digits, i)->kind == NODE_MAP) {
            return true;
        }
    }
    return false;
}

/* With no LEDs named at all, there is a digit on each scanned grid, as on the default board. */
static bool read_digits(const wiring *with, const node *root) {
    const node *digits = field_of(root, "digits");
    const node *map = field_of(root, "segments");
    bool names_leds = field_of(root, "leds") || field_of(root, "colons");
    if (!digits && (with->common_anode || (map && names_leds))) {
        return FAIL_NODE(with->from, root,
                         "this board needs its digits listed" HELP
                         "add a line like 'digits: [1, 2, 3, 4]'");
    }
    digit_pins segments = {0};
    if (!map) {
        use_default_segments(with, digits ? digits : root, segments.pins);
    } else if (!read_segments(with, map, &segments)) {
        return false;
    }
    if (!digits && names_leds) {
        return true;
    }
    if (!place_digits(with, root, &segments)) {
        return false;
    }
    if (!map && !has_spelled_digit(digits)) {
        excuse_default_segments(with, digits ? TM16_POINT + 1 : 1);
    }
    return true;
}

static bool read_colon(const wiring *with, const node *colon) {
    tm16_board *board = &with->file->board;
    if (!read_map(with->from, colon, "a colon", "after led")) {
        return false;
    }
    const node *after = field_of(colon, "after");
    const node *led = field_of(colon, "led");
    if (!after || !led) {
        return FAIL_NODE(with->from, colon,
                         "a colon needs 'after' and 'led'" HELP
                         "write it like {after: 2, led: GRID5/SEG1}");
    }
    uint64_t digit = 0;
    if (!read_count(with->from, after, 1, board->digit_count, &digit)) {
        return false;
    }
    tm16_led *place = &board->digits[digit - 1].led[TM16_COLON];
    if (place->grid) {
        return FAIL_NODE(with->from, colon, "digit %s has two colons after it", after->text);
    }
    return read_led(with, led, place);
}

static bool read_named_leds(const wiring *with, const node *leds) {
    tm16_board *board = &with->file->board;
    if (!read_open_map(with->from, leds, "leds")) {
        return false;
    }
    for (size_t i = 0; i < map_size(leds); i++) {
        tm16_led led;
        if (!read_led(with, map_value(leds, i), &led)) {
            return false;
        }
        if (!read_name(with->from, map_key(leds, i), board->led_names[board->led_count],
                       TM16_NAME_SIZE)) {
            return false;
        }
        board->leds[board->led_count++] = led;
    }
    return true;
}

bool board_read_leds(const loader *from, const node *root, board_file *file) {
    enum { COMMON_CATHODE, COMMON_ANODE };
    const node *kind = field_of(root, "wiring");
    unsigned choice = COMMON_CATHODE;
    if (kind && !read_choice(from, kind, "common-cathode common-anode", &choice)) {
        return false;
    }
    wiring with = {from, file, choice == COMMON_ANODE};
    if (!read_digits(&with, root)) {
        return false;
    }
    const node *colons = field_of(root, "colons");
    for (size_t i = 0; colons && i < list_size(colons); i++) {
        if (!read_colon(&with, list_item(colons, i))) {
            return false;
        }
    }
    const node *leds = field_of(root, "leds");
    if (!leds) {
        return true;
    }
    return read_named_leds(&with, leds);
}
