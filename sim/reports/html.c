/* --html: the page in page/, with each run's data and panel put in at its marks. */
#include "reports/reports.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"
#include "config/names.h"
#include "session/commands.h"
#include "session/trace.h"

/* Embedded at build time. */
extern const unsigned char report_html_text[], body_html_text[], report_css_text[],
    report_js_text[], waveform_js_text[], lists_js_text[];

enum { SHARED_PICTURES = 4000, OWN_PICTURES = 50 }; /* over all runs, and for each besides */

#define MARK "@@"

static void put_words(json_writer *json, const uint16_t *words) {
    json_open_array(json, NULL);
    for (size_t grid = 0; grid < TM16_MAX_GRIDS; grid++) {
        json_whole(json, NULL, words[grid]);
    }
    json_close_array(json);
}

static void put_picture(json_writer *json, const session *run, const picture_record *seen) {
    const tm16_board *board = session_config(run)->board;
    const tm16_picture *picture = &seen->picture;
    char text[TM16_TEXT_SIZE];
    char opacity[16];
    snprintf(opacity, sizeof opacity, "%.2f", glow_opacity(tm16_lit_ppm(picture)));
    json_open_array(json, NULL);
    report_json_time(json, NULL, run, seen->time);
    json_whole(json, NULL, picture->duty);
    json_number(json, NULL, opacity);
    json_text(json, NULL, tm16_picture_text(board, picture, text));
    put_words(json, picture->lit);
    put_words(json, picture->ghost);
    put_words(json, picture->unknown);
    if (has_unnamed_leds(board, picture)) {
        json_text(json, NULL, describe_segments(picture).text);
    }
    json_close_array(json);
}

/* Of too many pictures, an even selection and the last are kept. */
static void put_pictures(json_writer *json, const session *run, size_t most) {
    spool_reader reader = {.log = &run->log.pictures};
    picture_record seen;
    uint64_t count = spool_size(reader.log) / sizeof seen;
    uint64_t spacing = count / most + 1;
    json_new_line(json, 0);
    json_count(json, "picture_count", count);
    json_open_array(json, "pictures");
    for (uint64_t i = 0; spool_read(&reader, &seen, sizeof seen); i++) {
        if (i % spacing && i + 1 < count) {
            continue;
        }
        if (i) {
            json_new_line(json, 0);
        }
        put_picture(json, run, &seen);
    }
    json_close_array(json);
}

static bool is_a_byte(const trace_mark *mark) { return mark->kind >= MARK_COMMAND; }

static void put_edges(json_writer *json, const session *run, const trace *bus) {
    json_new_line(json, 0);
    json_open_array(json, "edges");
    for (size_t i = 0; i < bus->mark_count; i++) {
        const trace_mark *mark = &bus->marks[i];
        if (is_a_byte(mark)) {
            continue;
        }
        json_open_array(json, NULL);
        report_json_time(json, NULL, run, mark->time);
        json_whole(json, NULL, mark->kind == MARK_GAP ? -1 : mark->value);
        json_close_array(json);
    }
    json_close_array(json);
}

static void put_bytes(json_writer *json, const session *run, const trace *bus) {
    json_new_line(json, 0);
    json_open_array(json, "bytes");
    for (size_t i = 0; i < bus->mark_count; i++) {
        const trace_mark *mark = &bus->marks[i];
        if (!is_a_byte(mark)) {
            continue;
        }
        short_text meaning = {""};
        if (mark->kind == MARK_COMMAND) {
            meaning = command_text(session_config(run)->part, mark->value);
        }
        json_open_array(json, NULL);
        report_json_time(json, NULL, run, mark->time);
        json_whole(json, NULL, mark->value);
        report_json_time(json, NULL, run, mark->end);
        json_whole(json, NULL, mark->kind - MARK_COMMAND);
        json_text(json, NULL, meaning.text);
        json_close_array(json);
    }
    json_close_array(json);
}

/* Where the waveform marks findings. */
static void put_spots(json_writer *json, const session *run, const trace *bus) {
    char text[TM16_MESSAGE_SIZE];
    json_new_line(json, 0);
    json_open_array(json, "spots");
    for (size_t i = 0; i < bus->finding_count; i++) {
        const tm16_finding *finding = &bus->findings[i];
        if (i) {
            json_new_line(json, 0);
        }
        json_open_object(json, NULL);
        json_text(json, "rule", tm16_rule_at(finding->rule)->name);
        json_whole(json, "error", finding->severity == TM16_ERROR);
        report_json_time(json, "time", run, finding->time);
        bool is_a_time = finding->way == TM16_USUAL_WAY;
        report_json_length(json, "length", is_a_time ? finding->measured : 0);
        json_text(json, "message",
                  tm16_describe(session_config(run)->part, finding, text, sizeof text));
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_frame(json_writer *json, const session *run, const frame_record *frame,
                      spool_reader *bytes) {
    enum { MOST_BYTES = 24 };
    text_buffer shown;
    text_buffer meaning;
    const tm16_part *part = session_config(run)->part;
    uint32_t keys = put_frame_bytes(text_buffer_open(&shown), part, frame, bytes, MOST_BYTES);
    put_frame_meaning(text_buffer_open(&meaning), run, frame, keys);
    json_open_array(json, NULL);
    json_count(json, NULL, frame->number);
    report_json_time(json, NULL, run, frame->start);
    report_json_time(json, NULL, run, frame->end);
    json_text(json, NULL, trim(text_buffer_close(&shown)));
    json_text(json, NULL, text_buffer_close(&meaning));
    json_close_array(json);
    free(shown.text);
    free(meaning.text);
}

static void put_frames(json_writer *json, const session *run) {
    spool_reader frames = {.log = &run->log.frames};
    spool_reader bytes = {.log = &run->log.frame_bytes};
    frame_record frame;
    json_new_line(json, 0);
    json_open_array(json, "frames");
    for (uint64_t i = 0; i < run->options.frame_budget; i++) {
        if (!spool_read(&frames, &frame, sizeof frame)) {
            break;
        }
        put_frame(json, run, &frame, &bytes);
    }
    json_close_array(json);
}

static void put_press(json_writer *json, const session *run, const press_record *press) {
    json_open_array(json, NULL);
    json_text(json, NULL, key_label(session_config(run)->board, (unsigned)press->key).text);
    report_json_time(json, NULL, run, press->down);
    report_json_time(json, NULL, run, press->up);
    json_close_array(json);
}

static void put_keys(json_writer *json, const session *run, const trace *bus) {
    size_t most = run->options.trace_budget / TRACE_MARKS_A_PRESS;
    press_reader presses = journal_presses(&run->log);
    press_record press;
    json_new_line(json, 0);
    json_count(json, "read_count", journal_press_count(&run->log));
    json_open_array(json, "keys_read");
    for (size_t i = 0; i < most && next_press(&presses, &press); i++) {
        put_press(json, run, &press);
    }
    json_close_array(json);
    json_open_array(json, "keys_held");
    for (size_t i = 0; i < bus->hold_count; i++) {
        put_press(json, run, &bus->holds[i]);
    }
    json_close_array(json);
}

static void put_finding_lines(json_writer *json, const session *run) {
    json_open_object(json, "finding_lines");
    for (size_t rule = 0; rule < TM16_RULE_COUNT; rule++) {
        if (run->log.rules[rule].line) {
            json_count(json, tm16_rule_at(rule)->name, run->log.rules[rule].line);
        }
    }
    json_close_object(json);
}

static void put_run(json_writer *json, const session *run, size_t most_pictures) {
    static const trace none;
    const trace *bus = run->trace ? run->trace : &none;
    json_open_object(json, NULL);
    json->compact = false;
    report_json_summary(json, run);
    json->compact = true;
    json_new_line(json, 0);
    report_json_time(json, "start_ns", run, bus->mark_count ? bus->marks[0].time : 0);
    report_json_time(json, "end_ns", run, tm16_now(run->chip));
    json_count(json, "mark_count", bus->marks_seen);
    put_pictures(json, run, most_pictures);
    put_edges(json, run, bus);
    put_bytes(json, run, bus);
    put_spots(json, run, bus);
    put_frames(json, run);
    put_keys(json, run, bus);
    put_finding_lines(json, run);
    put_wiring(json, run);
    json_close_object(json);
}

/* The page has the brackets round them. */
static void put_data(FILE *out, run_list runs) {
    json_writer json = {.out = out};
    for (size_t i = 0; i < runs.count; i++) {
        if (i) {
            json_new_line(&json, 0);
        }
        put_run(&json, runs.items[i], OWN_PICTURES + SHARED_PICTURES / runs.count);
    }
}

static unsigned most_digits(const session *run) {
    tm16_picture widest = {0};
    spool_reader reader = {.log = &run->log.pictures};
    picture_record seen;
    while (spool_read(&reader, &seen, sizeof seen)) {
        if (seen.picture.duty) {
            widest.grids = GREATER(widest.grids, seen.picture.grids);
        }
    }
    if (!widest.grids) {
        widest.grids = (uint8_t)tm16_grids(run->chip);
    }
    return tm16_digit_count(session_config(run)->board, &widest);
}

static void fill_marks(FILE *out, const char *page, run_list runs);

static void fill_mark(FILE *out, const char *name, run_list runs) {
    if (starts_with(name, "body")) {
        fill_marks(out, (const char *)body_html_text, runs);
    } else if (starts_with(name, "style")) {
        fputs((const char *)report_css_text, out);
    } else if (starts_with(name, "javascript")) {
        fputs((const char *)waveform_js_text, out);
        fputs((const char *)lists_js_text, out);
        fputs((const char *)report_js_text, out);
    } else if (starts_with(name, "data")) {
        put_data(out, runs);
    } else if (starts_with(name, "panels")) {
        for (size_t i = 0; i < runs.count; i++) {
            draw_panel(out, runs.items[i], most_digits(runs.items[i]));
        }
    }
}

/* A mark is a name between two MARKs. */
static void fill_marks(FILE *out, const char *page, run_list runs) {
    for (const char *mark = strstr(page, MARK); mark; mark = strstr(page, MARK)) {
        const char *name = mark + strlen(MARK);
        fwrite(page, 1, (size_t)(mark - page), out);
        fill_mark(out, name, runs);
        page = strstr(name, MARK) + strlen(MARK);
    }
    fputs(page, out);
}

void report_html(FILE *out, run_list runs) {
    fill_marks(out, (const char *)report_html_text, runs);
}
