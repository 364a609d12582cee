/* Wording and layout that several reports share. */
#include "reports/reports.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "base/strings.h"
#include "session/commands.h"

size_t count_passed(run_list runs) {
    size_t passed = 0;
    for (size_t i = 0; i < runs.count; i++) {
        if (session_passed(runs.items[i])) {
            passed++;
        }
    }
    return passed;
}

/* A period shorter than the shortfall cannot explain it away. */
static void advise_sample_rate(const session *run, const rule_record *record, char *out,
                               size_t size) {
    tm16_time shortfall = record->first.limit - record->worst;
    uint64_t megahertz = (1000000 + shortfall - 1) / shortfall;
    tm16_time period = session_config(run)->sample_period;
    if (period) {
        append(out, size, "with samples %s apart", time_text(period).text);
    } else {
        append(out, size, "with these samples");
    }
    append(out, size,
           " this may be legal; a sample rate of %s or more would settle it. If it is real, ",
           hertz_text(megahertz * 1000000).text);
}

/* What else could explain a rule, in a capture that `check` is given. */
static const char *capture_advice(tm16_rule rule) {
    switch (rule) {
    case TM16_RULE_UNINIT_RAM:
        return "use --running if the capture starts after that";
    case TM16_RULE_NO_STROBE_EDGE:
        return "use --running if the capture starts in mid-frame";
    case TM16_RULE_READ_IMPOSSIBLE:
        return "name another with --part; use --dout if it answers on a wire of its own, or "
               "--host-only if the file has only the host's side";
    case TM16_RULE_DIO_NOT_RELEASED:
        return "use --dout if the chip answers on a wire of its own";
    default:
        return NULL;
    }
}

static void advise_for_source(const session *run, tm16_rule rule, char *out, size_t size) {
    const char *advice = capture_advice(rule);
    if (run->source == SOURCE_CAPTURE && advice) {
        append(out, size, "; %s", advice);
    }
    if (rule != TM16_RULE_DIO_NOT_RELEASED) {
        return;
    }
    const char *unless = "; if the chip answers on a wire of its own,";
    if (run->source == SOURCE_DRIVER) {
        append(out, size, "%s call tm16_host_attach_dout", unless);
    } else if (run->source == SOURCE_FIRMWARE) {
        append(out, size, "%s name it with %s", unless, run->in_vector ? "dout:" : "--dout");
    }
}

static finding_words describe_dead_link(const session *run) {
    finding_words words = {tm16_rule_at(TM16_RULE_DEAD_LINK)->name, "error", "", "", ""};
    tm16_time end = run->log.rules[TM16_RULE_DEAD_LINK].first.time;
    append(words.message, sizeof words.message, "%s", run->dead_link->message);
    append(words.place, sizeof words.place, "up to %s", session_time_text(run, end).text);
    append(words.help, sizeof words.help, "%s", run->dead_link->help);
    return words;
}

static bool is_an_interval(tm16_rule rule) { return (int)rule < TM16_INTERVAL_COUNT; }

static void describe_place(const session *run, const rule_record *record, char *out, size_t size) {
    const tm16_finding *first = &record->first;
    append(out, size, "at %s", session_time_text(run, first->time).text);
    if (first->frame) {
        append(out, size, ", frame %" PRIu64, first->frame);
    }
    if (record->command >= 0) {
        short_text meaning = command_text(session_config(run)->part, (unsigned)record->command);
        append(out, size, " (%02X: %s)", record->command, meaning.text);
    }
    if (record->count <= 1) {
        return;
    }
    append(out, size, "; %" PRIu64 " times", record->count);
    if (is_an_interval(first->rule)) {
        append(out, size, ", worst %s", time_text(whole_ns(record->worst)).text);
    }
}

finding_words describe_finding(const session *run, tm16_rule rule) {
    if (rule == TM16_RULE_DEAD_LINK && run->dead_link) {
        return describe_dead_link(run);
    }
    const rule_record *record = &run->log.rules[rule];
    const tm16_finding *first = &record->first;
    const tm16_part *part = session_config(run)->part;
    finding_words words = {.rule = tm16_rule_at(rule)->name,
                           .severity = record->errors ? "error" : "warning"};
    tm16_describe(part, first, words.message, sizeof words.message);
    describe_place(run, record, words.place, sizeof words.place);
    if (rule == TM16_RULE_INPUT_LEVEL && run->input_level) {
        snprintf(words.message, sizeof words.message, "%s", run->input_level->message);
        append(words.help, sizeof words.help, "%s", run->input_level->help);
        return words;
    }
    bool may_be_legal = is_an_interval(rule) && !record->errors;
    if (may_be_legal && run->source == SOURCE_FIRMWARE) {
        append(words.help, sizeof words.help,
               "the MCU's cycle counts are approximate, so this may be legal; a logic analyser on "
               "the board would settle it. If it is real, ");
    } else if (may_be_legal) {
        advise_sample_rate(run, record, words.help, sizeof words.help);
    }
    char cure[TM16_MESSAGE_SIZE];
    append(words.help, sizeof words.help, "%s", tm16_advise(part, first, cure, sizeof cure));
    advise_for_source(run, rule, words.help, sizeof words.help);
    return words;
}

const char *leading_cause(const session *run) {
    if (run->first_note_leads) {
        return run->notes[0].text;
    }
    if (session_has_finding(run, TM16_RULE_DEAD_LINK) && run->dead_link) {
        return run->dead_link->message;
    }
    return NULL;
}

ram_text describe_ram(const tm16_chip *chip) {
    ram_text out = {""};
    for (int address = 0; address < tm16_get_config(chip)->part->ram_bytes; address++) {
        append_byte(out.text, sizeof out.text, tm16_ram(chip, address));
    }
    return out;
}

static bool reaches_past_seg8(const tm16_picture *picture) {
    for (unsigned grid = 0; grid < picture->grids; grid++) {
        if ((picture->lit[grid] | picture->unknown[grid]) > 0xFF) {
            return true;
        }
    }
    return false;
}

static void append_segment_byte(segments_text *out, unsigned lit, unsigned unknown) {
    if (unknown & 0xFF) {
        append(out->text, sizeof out->text, "??");
    } else {
        append(out->text, sizeof out->text, "%02X", lit & 0xFF);
    }
}

segments_text describe_segments(const tm16_picture *picture) {
    segments_text out = {""};
    bool past_seg8 = reaches_past_seg8(picture);
    for (unsigned grid = 0; grid < picture->grids; grid++) {
        append_separator(out.text, sizeof out.text, " ");
        if (past_seg8) {
            append_segment_byte(&out, picture->lit[grid] >> 8U, picture->unknown[grid] >> 8U);
        }
        append_segment_byte(&out, picture->lit[grid], picture->unknown[grid]);
    }
    return out;
}

bool has_unnamed_leds(const tm16_board *board, const tm16_picture *picture) {
    return tm16_is_default_board(board) && reaches_past_seg8(picture);
}

tm16_led led_by_letter(const tm16_board *board, unsigned digit, char letter) {
    static const char letters[TM16_STARBURST_LEDS + 1] = "abcdefg.:ADGhjklmn";
    const char *found = strchr(letters, letter);
    if (!found) {
        return (tm16_led){0};
    }
    return tm16_digit_led(board, digit, (unsigned)(found - letters));
}

static bool comes_before(const rule_record *a, const rule_record *b) {
    if (a->first.rule == TM16_RULE_DEAD_LINK || b->first.rule == TM16_RULE_DEAD_LINK) {
        return a->first.rule == TM16_RULE_DEAD_LINK;
    }
    bool a_is_an_error = a->errors > 0;
    bool b_is_an_error = b->errors > 0;
    if (a_is_an_error != b_is_an_error) {
        return a_is_an_error;
    }
    return a->first.time < b->first.time;
}

size_t raised_rules(const session *run, tm16_rule rules[TM16_RULE_COUNT]) {
    const rule_record *records = run->log.rules;
    size_t count = 0;
    for (int rule = 0; rule < TM16_RULE_COUNT; rule++) {
        if (session_has_finding(run, (tm16_rule)rule)) {
            size_t place = count++;
            for (; place && comes_before(&records[rule], &records[rules[place - 1]]); place--) {
                rules[place] = rules[place - 1];
            }
            rules[place] = (tm16_rule)rule;
        }
    }
    return count;
}

void put_coloured(FILE *out, text_style style, const char *colour, const char *text) {
    if (style.colour) {
        fprintf(out, "\033[%sm", colour);
    }
    put_terminal(out, text);
    if (style.colour) {
        fputs("\033[0m", out);
    }
}

static void put_padding(FILE *out, const char *text, int width) {
    for (const char *at = text; *at; at++) {
        bool continues_a_character = (*at & 0xC0) == 0x80;
        if (!continues_a_character) {
            width--;
        }
    }
    fprintf(out, "%*s", GREATER(width, 0), "");
}

void put_on_the_left(FILE *out, const char *text, int width) {
    put_terminal(out, text);
    put_padding(out, text, width);
}

void put_on_the_right(FILE *out, const char *text, int width) {
    put_padding(out, text, width);
    put_terminal(out, text);
}
