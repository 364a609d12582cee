/* The display as text: as it ends, and as it changed. */
#include "reports/reports.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "base/strings.h"
#include "session/commands.h"

enum { SHORT_LIST = 12 };

/* A digit's cell is four characters by three; each letter names the LED that lights it. */
static void put_digit_row(FILE *out, const tm16_picture *picture, const tm16_digit *digit,
                          size_t row, text_style style, size_t *spaces) {
    static const char *const cell[] = {" a  ", "fgbi", "edch"};
    static const char strokes[] = "_||_||_.:";
    for (const char *at = cell[row]; *at; at++) {
        tm16_glow glow = *at == ' ' ? TM16_DARK : tm16_led_glow(picture, digit->led[*at - 'a']);
        if (glow == TM16_DARK || (glow == TM16_UNKNOWN && *at != 'g')) {
            ++*spaces;
            continue;
        }
        fprintf(out, "%*s", (int)*spaces, "");
        *spaces = 0;
        put_coloured(out, style,
                     glow == TM16_LIT     ? RED
                     : glow == TM16_GHOST ? YELLOW
                                          : DIM,
                     (char[]){(char)(glow == TM16_UNKNOWN ? '?' : strokes[*at - 'a']), '\0'});
    }
}

static void put_lit_leds(FILE *out, const tm16_board *board, const tm16_picture *picture) {
    const char *separator = "; lit: ";
    for (unsigned i = 0; i < board->led_count; i++) {
        if (is_lit(picture, board->leds[i])) {
            fputs(separator, out);
            put_terminal(out, board->led_names[i]);
            separator = ", ";
        }
    }
}

void report_panel(FILE *out, const session *run, text_style style) {
    const tm16_config *config = session_config(run);
    tm16_picture picture = tm16_get_picture(run->chip);
    char text[TM16_TEXT_SIZE];
    tm16_text(run->chip, text);
    for (size_t row = 0; *text && row < 3; row++) {
        size_t spaces = 4;
        fputs(row ? "" : "\n", out);
        for (unsigned i = 0; i < tm16_digit_count(config->board, &picture); i++) {
            put_digit_row(out, &picture, &config->board->digits[i], row, style, &spaces);
        }
        fputc('\n', out);
    }
    if (picture.duty) {
        fprintf(out, "\n  display: \"%s\"", text);
        put_lit_leds(out, config->board, &picture);
        fprintf(out, "; %d grids, duty %d/16, each LED lit %s%% of the time\n", picture.grids,
                picture.duty, fixed_text((tm16_lit_ppm(&picture) + 500) / 1000, 1).text);
    } else {
        fprintf(out, "\n  display: off; %d grids\n", picture.grids);
    }
    fputs("  ram:", out);
    for (int address = 0; address < config->part->ram_bytes; address++) {
        int byte = tm16_ram(run->chip, address);
        fprintf(out, byte < 0 ? " ??" : " %02X", byte);
    }
    fputc('\n', out);
}

static void put_picture(FILE *out, const session *run, const void *record) {
    const picture_record *seen = record;
    const tm16_board *board = session_config(run)->board;
    char text[TM16_TEXT_SIZE];
    put_padded(out, session_time_text(run, seen->time).text, 17);
    if (!seen->picture.duty) {
        fputs("  off\n", out);
        return;
    }
    fprintf(out, "  \"%s\" at %d/16", tm16_picture_text(board, &seen->picture, text),
            seen->picture.duty);
    for (unsigned grid = 0; strchr(text, '?') && grid < seen->picture.grids; grid++) {
        fprintf(out, grid ? " %02X" : "; segments %02X", seen->picture.lit[grid]);
    }
    put_lit_leds(out, board, &seen->picture);
    fputc('\n', out);
}

static void put_press(FILE *out, const session *run, const void *record) {
    const press_record *press = record;
    put_padded(out, session_time_text(run, press->down).text, 17);
    fputs("  ", out);
    put_terminal(out, key_label(session_config(run)->board, (unsigned)press->key).text);
    fprintf(out, " down until %s\n",
            press->up == TM16_NEVER ? "the end" : session_time_text(run, press->up).text);
}

/* A long list shows its start and its end. */
static void put_list(FILE *out, const session *run, text_style style, const char *title,
                     const spool *log, size_t size,
                     void (*put)(FILE *, const session *, const void *)) {
    union {
        picture_record picture;
        press_record press;
    } record;
    spool_reader reader = {.log = log};
    uint64_t count = spool_size(log) / size;
    fputc('\n', out);
    put_coloured(out, style, BOLD, title);
    fputc('\n', out);
    for (uint64_t i = 0; spool_read(&reader, &record, size); i++) {
        if (style.all_history || count <= SHORT_LIST + 1 || i < SHORT_LIST / 2 ||
            count - i <= SHORT_LIST / 2) {
            put(out, run, &record);
        } else if (i == SHORT_LIST / 2) {
            fprintf(out, "%17s  %" PRIu64 " more; --history lists all\n", "...",
                    count - SHORT_LIST);
        }
    }
}

void report_history(FILE *out, const session *run, text_style style) {
    if (spool_size(&run->log.pictures) > sizeof(picture_record)) {
        put_list(out, run, style, "display over time", &run->log.pictures, sizeof(picture_record),
                 put_picture);
    }
    if (spool_size(&run->log.presses)) {
        put_list(out, run, style, "keys that reads returned", &run->log.presses,
                 sizeof(press_record), put_press);
    }
}
