/* The display as text: as it ends, and as it changed. */
#include "reports/reports.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "base/strings.h"
#include "config/names.h"

enum { SHORT_LIST = 12 };

/* A digit's cell, row by row: the LED that lights each place, and its stroke. */
typedef struct cell_row {
    const char *leds, *strokes;
} cell_row;

static const cell_row plain_cell[] = {{" a  ", " _  "}, {"fgb:", "|_|:"}, {"edc.", "|_|."}, {NULL}};
static const cell_row starburst_cell[] = {{" aaA   ", " ___   "}, {"fhjkb: ", "|\\|/|: "},
                                          {" g G   ", " - -   "}, {"elmnc  ", "|/|\\|  "},
                                          {" ddD . ", " --- . "}, {NULL}};

/* A digit that is unknown has a question mark in the middle. */
static char stroke_of(char letter, char stroke, tm16_glow glow) {
    if (glow == TM16_UNKNOWN && letter == 'g') {
        return '?';
    }
    if (glow == TM16_UNKNOWN || glow == TM16_DARK) {
        return ' ';
    }
    return stroke;
}

/* Spaces wait in `spaces` until a stroke follows, so that no line ends with one. */
static void put_digit_row(FILE *out, const session *run, unsigned digit, const cell_row *row,
                          text_style style, size_t *spaces) {
    static const char *const colours[] = {
        [TM16_LIT] = RED, [TM16_GHOST] = YELLOW, [TM16_UNKNOWN] = DIM};
    tm16_picture picture = tm16_get_picture(run->chip);
    for (size_t i = 0; row->leds[i]; i++) {
        tm16_led led = led_by_letter(session_config(run)->board, digit, row->leds[i]);
        tm16_glow glow = tm16_led_glow(&picture, led);
        char stroke[] = {stroke_of(row->leds[i], row->strokes[i], glow), '\0'};
        if (*stroke == ' ') {
            ++*spaces;
            continue;
        }
        fprintf(out, "%*s", (int)*spaces, "");
        *spaces = 0;
        put_coloured(out, style, colours[glow], stroke);
    }
}

static void put_digits(FILE *out, const session *run, unsigned count, text_style style) {
    const cell_row *cell = has_starbursts(session_config(run)->board) ? starburst_cell : plain_cell;
    fputc('\n', out);
    for (const cell_row *row = cell; row->leds; row++) {
        size_t spaces = 4;
        for (unsigned digit = 0; digit < count; digit++) {
            put_digit_row(out, run, digit, row, style, &spaces);
        }
        fputc('\n', out);
    }
}

static void put_lit_leds(FILE *out, const tm16_board *board, const tm16_picture *picture) {
    const char *separator = "; lit: ";
    for (unsigned i = 0; i < board->led_count; i++) {
        if (tm16_led_is_lit(picture, board->leds[i])) {
            fputs(separator, out);
            put_terminal(out, board->led_names[i]);
            separator = ", ";
        }
    }
}

/* With no board, the digits take SEG1 to SEG8, and what is lit past those has no other name. */
static void put_unnamed_leds(FILE *out, const tm16_board *board, const tm16_picture *picture) {
    const char *separator = "; also lit: ";
    for (uint8_t grid = 1; tm16_is_default_board(board) && grid <= picture->grids; grid++) {
        for (int seg = 9; seg <= TM16_MAX_SEGS; seg++) {
            if (tm16_led_is_lit(picture, (tm16_led){grid, (uint8_t)seg})) {
                fprintf(out, "%sGRID%d/SEG%d", separator, grid, seg);
                separator = ", ";
            }
        }
    }
}

void report_panel(FILE *out, const session *run, text_style style) {
    const tm16_config *config = session_config(run);
    tm16_picture picture = tm16_get_picture(run->chip);
    char text[TM16_TEXT_SIZE];
    tm16_text(run->chip, text);
    if (run->spells_nothing && picture.duty) {
        report_led_grid(out, run, style);
    } else if (*text) {
        put_digits(out, run, tm16_digit_count(config->board, &picture), style);
    }
    if (picture.duty) {
        fprintf(out, "\n  display: \"%s\"", text);
        put_lit_leds(out, config->board, &picture);
        put_unnamed_leds(out, config->board, &picture);
        fprintf(out, "; %d grids, duty %d/16, each LED lit %s%% of the time\n", picture.grids,
                picture.duty, percent_text(true_lit_ppm(run)).text);
    } else {
        fprintf(out, "\n  display: off; %d grids\n", picture.grids);
    }
    fprintf(out, "  ram: %s\n", describe_ram(run->chip).text);
}

/* Whether the text, the duty and the named LEDs leave out something of a picture. */
static bool needs_segments(const tm16_board *board, const tm16_picture *picture,
                           const tm16_picture *before) {
    char text[TM16_TEXT_SIZE];
    char text_before[TM16_TEXT_SIZE];
    tm16_picture_text(board, picture, text);
    if (strchr(text, '?') || has_unnamed_leds(board, picture)) {
        return true;
    }
    if (board->led_count || picture->duty != before->duty) {
        return false;
    }
    return strcmp(text, tm16_picture_text(board, before, text_before)) == 0;
}

static void put_picture(FILE *out, const session *run, const picture_record *seen,
                        const tm16_picture *before) {
    const tm16_board *board = session_config(run)->board;
    char text[TM16_TEXT_SIZE];
    put_on_the_right(out, session_time_text(run, seen->time).text, 17);
    if (!seen->picture.duty) {
        fputs("  off\n", out);
        return;
    }
    fprintf(out, "  \"%s\" at %d/16", tm16_picture_text(board, &seen->picture, text),
            seen->picture.duty);
    if (needs_segments(board, &seen->picture, before)) {
        fprintf(out, "; segments %s", describe_segments(&seen->picture).text);
    }
    put_lit_leds(out, board, &seen->picture);
    fputc('\n', out);
}

static void put_press(FILE *out, const session *run, const press_record *press) {
    put_on_the_right(out, session_time_text(run, press->down).text, 17);
    fputs("  ", out);
    put_terminal(out, key_label(session_config(run)->board, (unsigned)press->key).text);
    fprintf(out, " down until %s\n",
            press->up == TM16_NEVER ? "the end" : session_time_text(run, press->up).text);
}

void put_rest_of_list(FILE *out, const session *run, uint64_t count) {
    fprintf(out, "%17s  %" PRIu64 " more", "...", count);
    if (run->source != SOURCE_DRIVER) { /* which has no options */
        fputs("; --history lists all", out);
    }
    fputc('\n', out);
}

/* A long list shows its start and its end. For the first row that it leaves out, this says so. */
static bool is_listed(FILE *out, const session *run, text_style style, uint64_t index,
                      uint64_t count) {
    bool near_an_end = index < SHORT_LIST / 2 || count - index <= SHORT_LIST / 2;
    if (style.all_history || count <= SHORT_LIST + 1 || near_an_end) {
        return true;
    }
    if (index == SHORT_LIST / 2) {
        put_rest_of_list(out, run, count - SHORT_LIST);
    }
    return false;
}

static void put_pictures_over_time(FILE *out, const session *run, text_style style) {
    spool_reader reader = {.log = &run->log.pictures};
    picture_record seen;
    tm16_picture before = {0};
    uint64_t count = spool_size(reader.log) / sizeof seen;
    if (count <= 1) {
        return;
    }
    fputc('\n', out);
    put_coloured(out, style, BOLD, "display over time");
    fputc('\n', out);
    for (uint64_t i = 0; spool_read(&reader, &seen, sizeof seen); i++) {
        if (is_listed(out, run, style, i, count)) {
            put_picture(out, run, &seen, &before);
        }
        before = seen.picture;
    }
}

static void put_presses(FILE *out, const session *run, text_style style) {
    press_reader reader = journal_presses(&run->log);
    press_record press;
    uint64_t count = journal_press_count(&run->log);
    if (!count) {
        return;
    }
    fputc('\n', out);
    put_coloured(out, style, BOLD, "keys that reads returned");
    fputs(" (on the bus; the host may not have taken them)\n", out);
    for (uint64_t i = 0; next_press(&reader, &press); i++) {
        if (is_listed(out, run, style, i, count)) {
            put_press(out, run, &press);
        }
    }
}

void report_history(FILE *out, const session *run, text_style style) {
    put_pictures_over_time(out, run, style);
    if (run->spells_nothing) {
        report_led_changes(out, run, style);
    }
    put_presses(out, run, style);
}
