/* Tries the wirings that people commonly meet, and then any other. */
#include "session/panel/rewiring.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/numbers.h"
#include "base/strings.h"
#include "session/panel/alternatives.h"
#include "session/panel/solver.h"

enum { PICTURES_SAMPLED = 64, PICTURES_SOLVED = 1024, ENOUGH_SENSE = 8 * ONE_BIT };

/* RAM that was never written is no fault of the wiring. */
static tm16_picture without_unknown(tm16_picture picture) {
    memset(picture.unknown, 0, sizeof picture.unknown);
    return picture;
}

typedef struct sense {
    unsigned shapes, junk; /* digits that are not blank, and those that are no character */
    int evidence;          /* of the different numerals */
} sense;

static sense measure_sense(const tm16_board *board, const picture_list *pictures) {
    sense found = {0};
    bool counted[SHAPE_COUNT] = {false};
    for (size_t i = 0; i < pictures->count; i++) {
        tm16_picture picture = without_unknown(pictures->items[i].picture);
        char text[TM16_TEXT_SIZE];
        for (const char *at = tm16_picture_text(board, &picture, text); *at;) {
            char character = tm16_take_text_cell(&at).character;
            if (character != ' ') {
                found.shapes++;
            }
            if (character == '?') {
                found.junk++;
            }
            if (is_digit(character) && !counted[(int)character]) {
                counted[(int)character] = true;
                found.evidence += 3 * ONE_BIT;
            }
        }
    }
    return found;
}

/* Scrambled numerals are letters or other numerals about half of the time. */
static bool is_nonsense(sense found) { return !found.shapes || 4 * found.junk >= found.shapes; }

static void note_alternative(session *run, const alternative *other, const tm16_picture *picture) {
    char text[TM16_TEXT_SIZE];
    tm16_picture_text(&other->board, picture, text);
    session_note(run, "%sthis spells \"%s\"%s", other->before, text, other->after);
    run->wiring_is_noted = true;
}

void hint_wiring_for_text(session *run, const char *wanted) {
    if (run->wiring_is_noted || consists_of(wanted, " ?")) {
        return;
    }
    const tm16_config *config = session_config(run);
    tm16_picture picture = tm16_get_whole_picture(run->chip);
    alternative *other = allocate(sizeof *other);
    for (size_t i = 0; !run->wiring_is_noted && i < count_alternatives(); i++) {
        if (make_alternative(config, &picture, i, other) &&
            tm16_picture_shows(&other->board, &picture, wanted)) {
            note_alternative(run, other, &picture);
        }
    }
    free(other);
    run->text_failed = true;
}

static bool makes_sense(const tm16_board *board, const picture_list *pictures) {
    sense found = measure_sense(board, pictures);
    return 10 * found.junk < found.shapes && found.evidence >= ENOUGH_SENSE;
}

static void try_alternatives(session *run, const picture_list *pictures) {
    tm16_picture last = without_unknown(pictures->items[pictures->count - 1].picture);
    alternative *other = allocate(sizeof *other);
    for (size_t i = 0; !run->wiring_is_noted && i < count_plain_alternatives(); i++) {
        if (make_alternative(session_config(run), &last, i, other) &&
            makes_sense(&other->board, pictures)) {
            note_alternative(run, other, &last);
        }
    }
    free(other);
}

static void try_any_wiring(session *run, const picture_list *pictures) {
    solution found;
    if (!solve_panel(&(observations){session_config(run)->part, *pictures}, &found)) {
        return;
    }
    const digit_layout *layout = &found.layout;
    const picture_record *last = &pictures->items[pictures->count - 1];
    bool can_learn = run->source == SOURCE_CAPTURE && !run->in_vector;
    session_note(run, "at %s this spells \"%s\" on a board with %sdigits: %s and segments: {%s}%s",
                 session_time_text(run, last->time).text, layout_reads(layout, &last->picture).text,
                 layout->common_anode ? "wiring: common-anode, " : "",
                 layout_digits_text(layout).text, layout_segments_text(layout).text,
                 can_learn ? "; `tm16sim learn` prints the whole board file" : "");
}

/* The journal has only the LEDs that a board wires, so with one the last picture is all there is.
 */
static picture_list whole_pictures(const session *run, size_t most) {
    if (tm16_is_default_board(session_config(run)->board)) {
        return gather_pictures(run, most);
    }
    picture_list last = {allocate(sizeof *last.items), 1};
    last.items->time = tm16_now(run->chip);
    last.items->picture = tm16_get_whole_picture(run->chip);
    return last;
}

void hint_wiring(session *run) {
    const tm16_board *board = session_config(run)->board;
    picture_list sample = gather_pictures(run, PICTURES_SAMPLED);
    bool nonsense =
        sample.count && board->digit_count && is_nonsense(measure_sense(board, &sample));
    free(sample.items);
    run->spells_nothing = nonsense && tm16_is_default_board(board);
    if (!nonsense || run->wiring_is_noted) {
        return;
    }
    picture_list pictures = whole_pictures(run, PICTURES_SOLVED);
    try_alternatives(run, &pictures);
    /* A vector that drives the pins itself often writes patterns, and means no text. */
    bool means_text = run->source != SOURCE_STEPS || run->text_failed;
    if (!run->wiring_is_noted && means_text) {
        try_any_wiring(run, &pictures);
    }
    free(pictures.items);
}
