/* --json. Times are in ns, exact to the picosecond. */
#include "reports/reports.h"

#include <stdlib.h>

#include "base/strings.h"
#include "config/names.h"
#include "session/panel/lamps.h"

enum { KEY_INDENT = 2, ITEM_INDENT = 4 };

void report_json_time(json_writer *json, const char *key, const session *run, tm16_time time) {
    if (time == TM16_NEVER) {
        json_nothing(json, key);
    } else {
        json_number(json, key, session_time_number(run, time, NS_EXPONENT).text);
    }
}

void report_json_length(json_writer *json, const char *key, tm16_time length) {
    json_number(json, key, fixed_text(length, NS_EXPONENT).text);
}

static void open_list(json_writer *json, const char *key) {
    json_new_line(json, KEY_INDENT);
    json_open_array(json, key);
}

static void open_item(json_writer *json) {
    json_new_line(json, ITEM_INDENT);
    json_open_object(json, NULL);
}

static void put_look(json_writer *json, const tm16_board *board, const tm16_picture *picture) {
    char text[TM16_TEXT_SIZE];
    json_text(json, "text", tm16_picture_text(board, picture, text));
    json_text(json, "segments", picture->duty ? describe_segments(picture).text : "");
    json_open_array(json, "leds");
    for (unsigned i = 0; i < board->led_count; i++) {
        if (tm16_led_is_lit(picture, board->leds[i])) {
            json_text(json, NULL, board->led_names[i]);
        }
    }
    json_close_array(json);
}

static void put_state(json_writer *json, const session *run) {
    enum { PPM_PLACES = 6 };
    const tm16_chip *chip = run->chip;
    tm16_picture picture = tm16_get_picture(chip);
    json_new_line(json, KEY_INDENT);
    json_open_object(json, "state");
    json_text(json, "ram", describe_ram(chip).text);
    json_whole(json, "grids", tm16_grids(chip));
    json_flag(json, "on", tm16_display_on(chip));
    json_whole(json, "duty", tm16_duty(chip));
    put_look(json, session_config(run)->board, &picture);
    json_number(json, "lit_share", fixed_text(true_lit_ppm(run), PPM_PLACES).text);
    json_close_object(json);
}

static void put_timing(json_writer *json, const session *run) {
    json_new_line(json, KEY_INDENT);
    json_open_object(json, "timing");
    for (int rule = 0; rule < TM16_INTERVAL_COUNT; rule++) {
        tm16_time shortest = tm16_shortest(run->chip, (tm16_rule)rule);
        if (shortest == TM16_NEVER) {
            continue;
        }
        json_new_line(json, ITEM_INDENT);
        json_open_object(json, tm16_rule_at((size_t)rule)->name);
        report_json_length(json, "limit_ns", tm16_limit(run->chip, (tm16_rule)rule));
        report_json_length(json, "min_ns", shortest);
        json_close_object(json);
    }
    json_close_object(json);
}

static void put_finding(json_writer *json, const session *run, tm16_rule rule) {
    const rule_record *record = &run->log.rules[rule];
    finding_words words = describe_finding(run, rule);
    open_item(json);
    json_text(json, "rule", words.rule);
    json_text(json, "severity", words.severity);
    json_count(json, "count", record->count);
    report_json_time(json, "first_ns", run, record->earliest);
    json_text(json, "message", words.message);
    json_text(json, "place", words.place);
    json_text(json, "help", words.help);
    json_flag(json, "fails", session_rule_fails(run, rule));
    json_close_object(json);
}

static void put_findings(json_writer *json, const session *run) {
    const char *cause = leading_cause(run);
    if (cause) {
        json_new_line(json, KEY_INDENT);
        json_text(json, "cause", cause);
    }
    tm16_rule rules[TM16_RULE_COUNT];
    size_t count = raised_rules(run, rules);
    open_list(json, "findings");
    for (size_t i = 0; i < count; i++) {
        put_finding(json, run, rules[i]);
    }
    json_close_array(json);
}

static void put_failures(json_writer *json, const session *run) {
    open_list(json, "failures");
    for (size_t i = 0; i < run->failure_count; i++) {
        open_item(json);
        json_count(json, "line", run->failures[i].line);
        json_text(json, "message", run->failures[i].text);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_notes(json_writer *json, const session *run) {
    open_list(json, "notes");
    for (size_t i = 0; i < run->note_count; i++) {
        json_new_line(json, ITEM_INDENT);
        json_text(json, NULL, run->notes[i].text);
    }
    json_close_array(json);
}

static void put_assumptions(json_writer *json, const session *run) {
    open_list(json, "assumes");
    uint32_t readings = run->assumes;
    while (readings) {
        json_text(json, NULL, tm16_reading_name(take_lowest_bit(&readings)));
    }
    json_close_array(json);
}

static void put_measures(json_writer *json, const session *run) {
    if (session_config(run)->supply_uv) {
        json_new_line(json, KEY_INDENT);
        report_power_json(json, run);
    }
    if (run->scan) {
        json_new_line(json, KEY_INDENT);
        report_scan_json(json, run);
    }
}

static void put_line_volts(json_writer *json, const char *pin, const line_volts *line) {
    json_new_line(json, ITEM_INDENT);
    json_open_object(json, pin);
    json_number(json, "low_v", volts_number(line->low).text);
    json_number(json, "high_v", volts_number(line->high).text);
    json_number(json, "lowest_peak_v", volts_number(line->lowest_peak).text);
    json_number(json, "highest_trough_v", volts_number(line->highest_trough).text);
    if (line->rise == TM16_NEVER) {
        json_nothing(json, "rise_ns");
    } else {
        report_json_length(json, "rise_ns", whole_ns(line->rise));
    }
    json_close_object(json);
}

static void put_volts(json_writer *json, const session *run) {
    static const char *const pins[] = {"stb", "clk", "dio", "dout"};
    bool is_open = false;
    for (size_t pin = 0; pin < COUNT_OF(pins); pin++) {
        if (!run->volts[pin].measured) {
            continue;
        }
        if (!is_open) {
            json_new_line(json, KEY_INDENT);
            json_open_object(json, "volts");
            is_open = true;
        }
        put_line_volts(json, pins[pin], &run->volts[pin]);
    }
    if (is_open) {
        json_close_object(json);
    }
}

static void put_signals(json_writer *json, const session *run) {
    json_new_line(json, KEY_INDENT);
    json_open_object(json, "signals");
    json_text(json, "stb", run->signals[TM16_STB]);
    json_text(json, "clk", run->signals[TM16_CLK]);
    json_text(json, "dio", run->signals[TM16_DIO]);
    if (run->signals[TM16_DOUT_INDEX]) {
        json_text(json, "dout", run->signals[TM16_DOUT_INDEX]);
    }
    json_close_object(json);
}

static void put_mcu(json_writer *json, const session *run) {
    json_new_line(json, KEY_INDENT);
    json_open_object(json, "host");
    json_text(json, "mcu", run->mcu.name);
    json_count(json, "clock_hz", run->mcu.clock_hz);
    json_count(json, "cpu_hz", run->mcu.cpu_hz);
    json_text(json, "timing", run->mcu.timing);
    json_close_object(json);
}

static void put_program(json_writer *json, const session *run) {
    const call_timing *calls = run->calls;
    call_time_words words = describe_call_time(run);
    tm16_time shortest = shortest_call_time(run);
    json_new_line(json, KEY_INDENT);
    json_open_object(json, "host");
    json_text(json, "platform", calls->platform);
    json_count(json, "cpu_hz", calls->cpu_hz);
    report_json_length(json, "call_time_ns", calls->call);
    report_json_time(json, "shortest_call_time_ns", run, *words.shortest ? shortest : TM16_NEVER);
    char timing[600] = "";
    append(timing, sizeof timing, "%s; ", words.host);
    if (*words.shortest) {
        append(timing, sizeof timing, "%s; ", words.shortest);
    }
    append(timing, sizeof timing, "%s", words.limit);
    json_text(json, "timing", timing);
    json_close_object(json);
}

static void put_host(json_writer *json, const session *run) {
    if (run->calls) {
        put_program(json, run);
    } else if (run->mcu.timing) {
        put_mcu(json, run);
    }
    if (run->source == SOURCE_FIRMWARE) {
        json_text(json, "uart", run->uart.text ? run->uart.text : "");
    }
}

static void put_capture(json_writer *json, const session *run) {
    report_json_length(json, "sample_period_ns", session_config(run)->sample_period);
    json_flag(json, "truncated", run->truncated);
    json_open_array(json, "fits");
    uint32_t parts = run->fits;
    while (parts) {
        json_text(json, NULL, tm16_part_at(take_lowest_bit(&parts))->name);
    }
    json_close_array(json);
}

static void put_led_story(json_writer *json, const session *run, const led_story *story) {
    open_item(json);
    json_text(json, "led", led_text(story->led).text);
    json_count(json, "count", story->change_count);
    json_open_array(json, "changes");
    for (size_t i = 0; i < LESSER(story->change_count, CHANGES_KEPT); i++) {
        const led_change *change = &story->changes[i];
        json_open_object(json, NULL);
        report_json_time(json, "time_ns", run, change->time);
        json_flag(json, "on", change->lit);
        if (change->key != NO_KEY) {
            json_text(json, "key", key_text((unsigned)change->key).text);
        }
        json_close_object(json);
    }
    json_close_array(json);
    json_close_object(json);
}

static void put_led_changes(json_writer *json, const session *run) {
    led_stories *all = tell_led_stories(run);
    open_list(json, "led_changes");
    for (size_t i = 0; i < all->count; i++) {
        put_led_story(json, run, &all->items[i]);
    }
    json_close_array(json);
    free(all);
}

void report_json_summary(json_writer *json, const session *run) {
    const tm16_config *config = session_config(run);
    json_new_line(json, KEY_INDENT);
    json_text(json, "name", run->name);
    json_text(json, "file", run->file);
    json_text(json, "part", config->part->name);
    json_flag(json, "pass", session_passed(run));
    report_json_length(json, "duration_ns", tm16_now(run->chip));
    json_new_line(json, KEY_INDENT);
    json_count(json, "osc_hz", config->osc_hz);
    report_json_length(json, "phase_ns", config->scan_phase);
    json_count(json, "seed", config->seed);
    json_count(json, "frame_count", run->log.frame_count);
    if (run->signals[TM16_STB]) {
        put_signals(json, run);
    }
    put_host(json, run);
    if (run->source != SOURCE_FIRMWARE && run->signals[TM16_STB]) {
        put_capture(json, run);
        put_volts(json, run);
    }
    put_state(json, run);
    put_timing(json, run);
    put_measures(json, run);
    put_findings(json, run);
    put_failures(json, run);
    put_notes(json, run);
    put_assumptions(json, run);
    if (run->spells_nothing) {
        put_led_changes(json, run);
    }
}

static void put_bytes(json_writer *json, const char *key, spool_reader *bytes, uint64_t count) {
    FILE *text = json_open_string(json, key);
    for (uint64_t i = 0; i < count; i++) {
        uint8_t byte = 0;
        spool_read(bytes, &byte, 1);
        if (i) {
            fputc(' ', text);
        }
        fprintf(text, "%02X", byte);
    }
    json_close_string(json);
}

static void put_frames(json_writer *json, const session *run) {
    spool_reader frames = {.log = &run->log.frames};
    spool_reader bytes = {.log = &run->log.frame_bytes};
    frame_record frame;
    open_list(json, "frames");
    while (spool_read(&frames, &frame, sizeof frame)) {
        open_item(json);
        report_json_time(json, "start_ns", run, frame.start);
        report_json_time(json, "end_ns", run, frame.end);
        put_bytes(json, "write", &bytes, frame.written);
        put_bytes(json, "read", &bytes, frame.read);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_history(json_writer *json, const session *run) {
    spool_reader reader = {.log = &run->log.pictures};
    picture_record seen;
    open_list(json, "history");
    while (spool_read(&reader, &seen, sizeof seen)) {
        open_item(json);
        report_json_time(json, "time_ns", run, seen.time);
        json_flag(json, "on", seen.picture.duty > 0);
        json_whole(json, "duty", seen.picture.duty);
        put_look(json, session_config(run)->board, &seen.picture);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_keys(json_writer *json, const session *run) {
    press_reader presses = journal_presses(&run->log);
    press_record press;
    open_list(json, "keys");
    while (next_press(&presses, &press)) {
        unsigned key = (unsigned)press.key;
        open_item(json);
        json_text(json, "key", key_text(key).text);
        json_text(json, "name", key_label(session_config(run)->board, key).text);
        report_json_time(json, "down_ns", run, press.down);
        report_json_time(json, "up_ns", run, press.up);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_result(json_writer *json, const session *run) {
    json_open_object(json, NULL);
    report_json_summary(json, run);
    if (run->options.list_frames) {
        put_frames(json, run);
    }
    put_history(json, run);
    put_keys(json, run);
    json_new_line(json, 0);
    json_close_object(json);
}

void report_json(json_writer *json, run_list runs) {
    json_flag(json, "pass", count_passed(runs) == runs.count);
    json_open_array(json, "results");
    for (size_t i = 0; i < runs.count; i++) {
        put_result(json, runs.items[i]);
    }
    json_close_array(json);
}
