/* A session's life: its chip, its time, its messages and its verdict. */
#include "session/session.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/strings.h"
#include "session/diagnosis.h"
#include "session/journal.h"
#include "session/settings.h"
#include "session/trace.h"

enum { MOST_FAILURES = 100, MESSAGE_SIZE = 3000 };

static session *session_around(const char *name, const char *file) {
    session *run = allocate(sizeof *run);
    run->name = copy_string(name);
    run->file = copy_string(file);
    run->next_pace = TM16_NEVER;
    run->pace_interval = PACE_INTERVAL;
    return run;
}

session *session_new(const char *name, const char *file, const run_options *options) {
    session *run = session_around(name, file);
    run->options = *options;
    if (options->chip.board) {
        run->own_board = allocate(sizeof *run->own_board);
        *run->own_board = *options->chip.board;
        run->options.chip.board = run->own_board;
    }
    run->chip = &run->own_chip;
    if (tm16_configure(run->chip, &run->options.chip) != TM16_OK) {
        abort();
    }
    return run;
}

session *session_watch(const char *name, tm16_chip *chip) {
    session *run = session_around(name, name);
    run->chip = chip;
    run->source = SOURCE_DRIVER;
    run->options.trace_budget = HTML_MARKS;
    run->options.frame_budget = HTML_FRAMES;
    session_begin(run);
    return run;
}

void session_stop_watching(session *run) {
    tm16_unlisten(run->chip, &run->listener);
    tm16_unlisten(run->chip, &run->trace->listener);
}

void session_begin(session *run) {
    journal_start(run);
    if (run->options.trace_budget) {
        run->trace = trace_new(run);
    }
    for (const observer *each = run->options.observers; each; each = each->next) {
        if (each->start) {
            each->start(each->context, run);
        }
        if (each->pace) {
            run->next_pace = 0;
        }
    }
}

static void free_messages(message *messages, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(messages[i].text);
    }
    free(messages);
}

void session_free(session *run) {
    if (!run) {
        return;
    }
    journal_free(&run->log);
    trace_free(run->trace);
    free_messages(run->failures, run->failure_count);
    free_messages(run->notes, run->note_count);
    for (size_t i = 0; i < COUNT_OF(run->signals); i++) {
        free(run->signals[i]);
    }
    free(run->uart.text);
    free(run->bouncing);
    free(run->scan);
    free(run->calls);
    free(run->dead_link);
    free(run->input_level);
    free(run->own_board);
    free(run->name);
    free(run->file);
    free(run);
}

static bool too_long(sim_error *error) {
    return FAIL(error, "the run is longer than the limit of 200 days");
}

static tm16_time next_bounce(const session *run) {
    return run->bouncing ? bounce_due(run->bouncing) : TM16_NEVER;
}

static bool run_with_keys_still(session *run, tm16_time time, sim_error *error) {
    if (run->host && !run->host->run_until(run->host, time, error)) {
        return false;
    }
    if (tm16_advance(run->chip, time) != TM16_OK) {
        return too_long(error);
    }
    return true;
}

static bool run_host(session *run, tm16_time time, sim_error *error) {
    while (next_bounce(run) <= time) {
        if (!run_with_keys_still(run, next_bounce(run), error)) {
            return false;
        }
        bounce_run(run->bouncing, run->chip);
    }
    return run_with_keys_still(run, time, error);
}

static void pace_observers(session *run) {
    for (const observer *each = run->options.observers; each; each = each->next) {
        if (each->pace && !each->pace(each->context, run)) {
            run->stopped = true;
        }
    }
}

bool session_advance(session *run, tm16_time time, sim_error *error) {
    if (time > TM16_TIME_MAX) {
        return too_long(error);
    }
    for (; run->next_pace <= time && !run->stopped; run->next_pace += run->pace_interval) {
        if (!run_host(run, run->next_pace, error)) {
            return false;
        }
        pace_observers(run);
    }
    if (run->stopped) {
        return true;
    }
    return run_host(run, time, error);
}

bool session_play(session *run, const tm16_instant *instants, size_t count, sim_error *error) {
    if (run->next_pace == TM16_NEVER && next_bounce(run) == TM16_NEVER) {
        if (!run->stopped && tm16_play(run->chip, instants, count) != TM16_OK) {
            return too_long(error);
        }
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        if (!session_advance(run, instants[i].time, error)) {
            return false;
        }
        if (!run->stopped) {
            tm16_play(run->chip, &instants[i], 1);
        }
    }
    return true;
}

bool session_bounce_key(session *run, unsigned key, bool down, tm16_time length) {
    tm16_chip *chip = run->chip;
    if (tm16_set_key(chip, tm16_now(chip), TM16_KEY_K(key), TM16_KEY_KS(key), down) != TM16_OK) {
        return false;
    }
    if (length && !run->bouncing) {
        run->bouncing = allocate(sizeof *run->bouncing);
    }
    if (run->bouncing) {
        bounce_start(run->bouncing, chip, key, length);
    }
    return true;
}

bool session_set_key(session *run, unsigned key, bool down) {
    return session_bounce_key(run, key, down, 0);
}

void session_unmute(session *run) {
    run->muted = false;
    run->log.muted_tally = run->log.tally;
    run->log.tally = (frame_tally){0};
    tm16_clear_findings(run->chip);
    memset(run->log.lines, 0, sizeof run->log.lines);
    journal_note_picture(run, true);
}

bool session_end(session *run, sim_error *error) {
    tm16_finish(run->chip);
    int failure = journal_close(run);
    diagnose_run(run);
    for (const observer *each = run->options.observers; each; each = each->next) {
        if (each->end) {
            each->end(each->context, run);
        }
    }
    if (failure) {
        return FAIL(error,
                    "cannot keep the run's records in a temporary file: %s" HELP
                    "set TMPDIR to a folder with free space",
                    strerror(failure));
    }
    return true;
}

void session_set_call_timing(session *run, const call_timing *calls) {
    if (!run->calls) {
        run->calls = allocate(sizeof *calls);
    }
    *run->calls = *calls;
}

void session_raise_input_level(session *run, const level_fault *fault) {
    if (run->log.rules[TM16_RULE_INPUT_LEVEL].count) {
        return;
    }
    run->input_level = allocate(sizeof *fault);
    *run->input_level = *fault;
    tm16_add_finding(run->chip, TM16_RULE_INPUT_LEVEL);
    rule_record *record = &run->log.rules[TM16_RULE_INPUT_LEVEL];
    record->first.time = fault->time;
    record->earliest = fault->time;
}

/* False if the list has it already. */
static bool add_message(message **messages, size_t *count, uint64_t line, const char *text) {
    for (size_t i = 0; i < *count; i++) {
        if ((*messages)[i].line == line && strcmp((*messages)[i].text, text) == 0) {
            return false;
        }
    }
    *messages = grow(*messages, *count, sizeof **messages);
    (*messages)[(*count)++] = (message){line, copy_string(text)};
    return true;
}

void session_fail(session *run, uint64_t line, const char *format, ...) {
    if (run->failure_count == MOST_FAILURES) {
        run->failures_dropped++;
        return;
    }
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add_message(&run->failures, &run->failure_count, line, text);
}

PRINTF_LIKE(2, 0)
static bool add_note(session *run, const char *format, va_list arguments) {
    char text[MESSAGE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    if (run->in_vector) {
        respell_for_vector(text, sizeof text);
    }
    return add_message(&run->notes, &run->note_count, 0, text);
}

void session_note(session *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_note(run, format, arguments);
    va_end(arguments);
}

void session_lead(session *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    bool added = add_note(run, format, arguments);
    va_end(arguments);
    if (added && !run->first_note_leads) {
        message lead = run->notes[run->note_count - 1];
        memmove(run->notes + 1, run->notes, (run->note_count - 1) * sizeof lead);
        run->notes[0] = lead;
        run->first_note_leads = true;
    }
}

void session_clear_notes(session *run) {
    free_messages(run->notes, run->note_count);
    run->notes = NULL;
    run->note_count = 0;
    run->first_note_leads = false;
    run->wiring_is_noted = false;
}

bool session_has_finding(const session *run, tm16_rule rule) {
    return run->log.rules[rule].count && !has_rule(run->excused, rule);
}

bool session_rule_fails(const session *run, tm16_rule rule) {
    const rule_record *record = &run->log.rules[rule];
    if (!session_has_finding(run, rule) || has_rule(run->options.allowed | run->declared, rule)) {
        return false;
    }
    return record->errors || run->options.strict || run->findings_declared;
}

bool session_passed(const session *run) {
    for (int rule = 0; rule < TM16_RULE_COUNT; rule++) {
        if (session_rule_fails(run, (tm16_rule)rule)) {
            return false;
        }
    }
    return run->failure_count == 0;
}

/* The size of origin + time, with its sign in `out`. */
static uint64_t signed_time(const session *run, tm16_time time, short_text *out) {
    uint64_t sum = time + (uint64_t)run->origin;
    bool negative = run->origin < 0 && time < (uint64_t)-run->origin;
    *out = negative ? (short_text){"-"} : (short_text){""};
    return negative ? -sum : sum;
}

short_text session_time_text(const session *run, tm16_time time) {
    short_text out;
    uint64_t size = signed_time(run, time, &out);
    append(out.text, sizeof out.text, "%s", time_text(size).text);
    return out;
}

short_text session_time_number(const session *run, tm16_time time, int places) {
    short_text out;
    uint64_t size = signed_time(run, time, &out);
    append(out.text, sizeof out.text, "%s", fixed_text(size, places).text);
    return out;
}
