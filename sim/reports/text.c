/* The report that a person reads: verdict, display, findings and margins. */
#include "reports/reports.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/strings.h"

static void put_verdict(FILE *out, const session *run, text_style style) {
    const tm16_config *config = session_config(run);
    if (session_passed(run)) {
        put_coloured(out, style, GREEN, "PASS");
    } else {
        put_coloured(out, style, RED, "FAIL");
    }
    fputc(' ', out);
    put_coloured(out, style, BOLD, run->name);
    fprintf(out, " on %s", config->part->name);
    if (config->osc_hz != config->part->osc_hz) {
        fprintf(out, " at %s", hertz_text(config->osc_hz).text);
    }
    fprintf(out, " (%s, %" PRIu64 " frame%s)\n", time_text(tm16_now(run->chip)).text,
            run->log.frame_count, plural(run->log.frame_count));
}

static const char *const roles[] = {"STB", "CLK", "DIO", "DOUT"};

static void put_volts(FILE *out, const session *run, size_t pin) {
    const line_volts *line = &run->volts[pin];
    tm16_time period = session_config(run)->sample_period;
    if (line->low == line->high) {
        fprintf(out, "  %s: steady at %s\n", roles[pin], volts_text(line->low).text);
        return;
    }
    fprintf(out, "  %s: low %s, high %s, ", roles[pin], volts_text(line->low).text,
            volts_text(line->high).text);
    if (line->rise == TM16_NEVER) {
        fputs("no whole rise\n", out);
    } else if (line->rise <= period) {
        fputs("rise within one sample\n", out);
    } else {
        fprintf(out, "rise %s (30%% to 70%%)\n", rough_time_text(line->rise).text);
    }
}

static void put_signals(FILE *out, const session *run) {
    const char *separator = "  pins: ";
    for (size_t i = 0; i < COUNT_OF(roles) && run->signals[i]; i++) {
        fprintf(out, "%s%s is '", separator, roles[i]);
        put_terminal(out, run->signals[i]);
        fputc('\'', out);
        separator = ", ";
    }
    if (run->signals_by_behaviour) {
        fputs(", by how they behave", out);
    }
    fputc('\n', out);
    if (session_config(run)->sample_period) {
        fprintf(out, "  samples: %s ns apart\n",
                fixed_text(session_config(run)->sample_period, NS_EXPONENT).text);
    }
    for (size_t pin = 0; pin < COUNT_OF(roles); pin++) {
        if (run->volts[pin].measured) {
            put_volts(out, run, pin);
        }
    }
}

static void put_finding(FILE *out, const session *run, tm16_rule rule, text_style style) {
    finding_words words = describe_finding(run, rule);
    char title[64] = "";
    append(title, sizeof title, "%s[%s]", words.severity, words.rule);
    put_coloured(out, style, run->log.rules[rule].errors ? RED : YELLOW, title);
    fputs(": ", out);
    put_terminal(out, words.message);
    if (has_rule(run->declared, rule)) {
        fputs(" (expected)", out);
    } else if (has_rule(run->options.allowed, rule)) {
        fputs(" (allowed)", out);
    }
    fprintf(out, "\n  %s\n  ", words.place);
    put_coloured(out, style, CYAN, "help");
    fputs(": ", out);
    put_terminal(out, words.help);
    fputc('\n', out);
}

static void put_gap(FILE *out, text_style style) {
    if (!style.brief) {
        fputc('\n', out);
    }
}

/* A brief report leaves out what a vector expects. */
static void put_finding_if_wanted(FILE *out, const session *run, tm16_rule rule, text_style style) {
    if (session_has_finding(run, rule) && !(style.brief && has_rule(run->declared, rule))) {
        put_gap(out, style);
        put_finding(out, run, rule, style);
    }
}

static void put_note(FILE *out, const message *note, text_style style) {
    put_coloured(out, style, CYAN, "note");
    fputs(": ", out);
    put_terminal(out, note->text);
    fputc('\n', out);
}

/* A brief report of a run that passed has notes only if they qualify the pass. */
static bool wants_notes(const session *run, text_style style) {
    bool has_excuse = false;
    for (size_t rule = 0; rule < TM16_RULE_COUNT; rule++) {
        if (run->log.rules[rule].count && has_rule(run->excused, rule)) {
            has_excuse = true;
        }
    }
    return !style.brief || !session_passed(run) || run->truncated || has_excuse;
}

static void put_cause(FILE *out, const session *run, text_style style) {
    if (run->first_note_leads && wants_notes(run, style)) {
        put_gap(out, style);
        put_note(out, &run->notes[0], style);
    }
    put_finding_if_wanted(out, run, TM16_RULE_DEAD_LINK, style);
}

static void put_failure(FILE *out, const session *run, const message *failure, text_style style) {
    put_coloured(out, style, RED, "failed");
    fputs(": ", out);
    if (failure->line) {
        put_terminal(out, run->file);
        fprintf(out, ":%" PRIu64 ": ", failure->line);
    }
    put_terminal(out, failure->text);
    fputc('\n', out);
}

/* In place of their notes. */
static void put_assumptions(FILE *out, const session *run, text_style style) {
    uint32_t readings = run->assumes;
    while (readings) {
        put_coloured(out, style, CYAN, "note");
        fprintf(out, ": it rests on an assumption, and would differ with --assume %s\n",
                tm16_reading_name(take_lowest_bit(&readings)));
    }
}

/* All that put_cause does not print. */
static void put_consequences(FILE *out, const session *run, text_style style) {
    tm16_rule rules[TM16_RULE_COUNT];
    size_t count = raised_rules(run, rules);
    for (size_t i = 0; i < count; i++) {
        if (rules[i] != TM16_RULE_DEAD_LINK) {
            put_finding_if_wanted(out, run, rules[i], style);
        }
    }
    if (run->failure_count) {
        put_gap(out, style);
    }
    for (size_t i = 0; i < run->failure_count; i++) {
        put_failure(out, run, &run->failures[i], style);
    }
    size_t first = run->first_note_leads ? 1 : 0;
    if (!wants_notes(run, style)) {
        put_assumptions(out, run, style);
        return;
    }
    if (first == run->note_count) {
        return;
    }
    put_gap(out, style);
    for (size_t i = first; i < run->note_count; i++) {
        put_note(out, &run->notes[i], style);
    }
}

void report_findings(FILE *out, const session *run, text_style style) {
    put_cause(out, run, style);
    put_consequences(out, run, style);
}

static void put_difference(FILE *out, tm16_time shortest, tm16_time limit, text_style style) {
    char margin[64] = "";
    if (shortest < limit) {
        append(margin, sizeof margin, "-%s", time_text(limit - whole_ns(shortest)).text);
        put_coloured(out, style, RED, margin);
    } else {
        append(margin, sizeof margin, "+%s", time_text(shortest - limit).text);
        put_coloured(out, style, PLAIN_GREEN, margin);
    }
}

static void put_margin(FILE *out, const session *run, tm16_rule rule, text_style style) {
    tm16_time shortest = tm16_shortest(run->chip, rule);
    tm16_time limit = tm16_limit(run->chip, rule);
    fprintf(out, "  %-11s", tm16_rule_at(rule)->name);
    put_on_the_right(out, time_text(whole_ns(shortest)).text, 14);
    put_on_the_right(out, limit ? time_text(limit).text : "none", 10);
    if (limit) {
        fputs("   ", out);
        put_difference(out, shortest, limit, style);
    }
    fputc('\n', out);
}

static void put_margins(FILE *out, const session *run, text_style style) {
    bool any = false;
    for (int rule = 0; rule < TM16_INTERVAL_COUNT; rule++) {
        if (tm16_shortest(run->chip, (tm16_rule)rule) == TM16_NEVER) {
            continue;
        }
        if (!any) {
            fputc('\n', out);
            put_coloured(out, style, BOLD, "timing             shortest     limit   margin");
            fputc('\n', out);
        }
        any = true;
        put_margin(out, run, (tm16_rule)rule, style);
    }
}

void report_text(FILE *out, const session *run, text_style style) {
    put_verdict(out, run, style);
    if (run->mcu.timing && !style.brief) {
        report_mcu(out, run);
    }
    if (run->calls) {
        report_call_time(out, run);
    }
    if (run->signals[TM16_STB] && !style.brief) {
        put_signals(out, run);
    }
    put_cause(out, run, style);
    if (run->options.list_frames) {
        report_frames(out, run);
    }
    if (!style.brief) {
        report_panel(out, run, style);
        report_history(out, run, style);
    }
    if (run->uart.text && !style.brief) {
        report_uart(out, run, style);
    }
    put_consequences(out, run, style);
    if (!style.brief) {
        put_margins(out, run, style);
        report_power(out, run, style);
        report_scan(out, run, style);
    }
}
