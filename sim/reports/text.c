/* The report that a person reads: verdict, display, findings and margins. */
#include "reports/reports.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/strings.h"

static void put_verdict(FILE *out, const session *run, text_style style) {
    const tm16_config *config = session_config(run);
    bool passed = session_passed(run);
    put_coloured(out, style, passed ? GREEN : RED, passed ? "PASS" : "FAIL");
    fputc(' ', out);
    put_coloured(out, style, BOLD, run->name);
    fprintf(out, " on %s", config->part->name);
    if (config->osc_hz != config->part->osc_hz) {
        fprintf(out, " at %s", hertz_text(config->osc_hz).text);
    }
    fprintf(out, " (%s, %" PRIu64 " frame%s)\n", time_text(tm16_now(run->chip)).text,
            run->log.frame_count, plural(run->log.frame_count));
}

static void put_signals(FILE *out, const session *run) {
    static const char *const roles[] = {"  pins: STB is '", "', CLK is '", "', DIO is '"};
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        fputs(roles[i], out);
        put_terminal(out, run->signals[i]);
    }
    fputs(run->signals_by_behaviour ? "', by how they behave\n" : "'\n", out);
    if (session_config(run)->sample_period) {
        fprintf(out, "  samples: %s ns apart\n",
                fixed_text(session_config(run)->sample_period, 3).text);
    }
}

static void put_finding(FILE *out, const session *run, tm16_rule rule, text_style style) {
    finding_words words = describe_finding(run, rule);
    char title[64] = "";
    append(title, sizeof title, "%s[%s]", words.severity, words.rule);
    put_coloured(out, style, run->log.rules[rule].errors ? RED : YELLOW, title);
    const char *excuse = run->declared >> rule & 1          ? " (expected)"
                         : run->options.allowed >> rule & 1 ? " (allowed)"
                                                            : "";
    fprintf(out, ": %s%s\n  %s\n  ", words.message, excuse, words.place);
    put_coloured(out, style, CYAN, "help");
    fprintf(out, ": %s\n", words.help);
}

void report_findings(FILE *out, const session *run, text_style style) {
    const char *gap = style.brief ? "" : "\n";
    tm16_rule rules[TM16_RULE_COUNT];
    for (size_t i = 0, count = raised_rules(run, rules); i < count; i++) {
        if (!style.brief || !(run->declared >> rules[i] & 1)) {
            fputs(gap, out);
            put_finding(out, run, rules[i], style);
        }
    }
    for (size_t i = 0; i < run->failure_count; i++) {
        fputs(i ? "" : gap, out);
        put_coloured(out, style, RED, "failed");
        fputs(": ", out);
        if (run->failures[i].line) {
            put_terminal(out, run->file);
            fprintf(out, ":%" PRIu64 ": ", run->failures[i].line);
        }
        put_terminal(out, run->failures[i].text);
        fputc('\n', out);
    }
    for (size_t i = 0;
         i < run->note_count && !(style.brief && session_passed(run) && !run->truncated); i++) {
        fputs(i ? "" : gap, out);
        put_coloured(out, style, CYAN, "note");
        fputs(": ", out);
        put_terminal(out, run->notes[i].text);
        fputc('\n', out);
    }
}

static void put_margin(FILE *out, const session *run, tm16_rule rule, text_style style) {
    tm16_time shortest = tm16_shortest(run->chip, rule);
    tm16_time limit = tm16_limit(run->chip, rule);
    char margin[64] = "";
    append(margin, sizeof margin, "%c%s", shortest < limit ? '-' : '+',
           time_text(shortest < limit ? limit - shortest / 1000 * 1000 : shortest - limit).text);
    fprintf(out, "  %-11s", tm16_rule_at(rule)->name);
    put_padded(out, time_text(shortest / 1000 * 1000).text, 14);
    put_padded(out, limit ? time_text(limit).text : "none", 10);
    if (limit) {
        fputs("   ", out);
        put_coloured(out, style, shortest < limit ? RED : "32", margin);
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
    if (run->signals[0] && !style.brief) {
        put_signals(out, run);
    }
    if (run->options.keep_frames) {
        report_frames(out, run);
    }
    if (!style.brief) {
        report_panel(out, run, style);
        report_history(out, run, style);
    }
    report_findings(out, run, style);
    if (!style.brief) {
        put_margins(out, run, style);
    }
}
