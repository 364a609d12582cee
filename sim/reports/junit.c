/* --junit: a test case for each run. */
#include "reports/reports.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "base/memory.h"
#include "base/strings.h"

static void put_details(FILE *out, const session *run) {
    text_buffer details;
    FILE *lines = text_buffer_open(&details);
    report_findings(lines, run, (text_style){.brief = true});
    if (run->calls) {
        report_call_time(lines, run);
    }
    char *text = text_buffer_close(&details);
    for (char *rest = text; rest;) {
        put_xml(out, split_off(&rest, '\n'));
        if (rest) {
            fputc('\n', out);
        }
    }
    free(text);
}

static void put_reason(FILE *out, const session *run) {
    if (run->first_note_leads) {
        put_xml(out, leading_cause(run));
        return;
    }
    tm16_rule rules[TM16_RULE_COUNT];
    size_t count = raised_rules(run, rules);
    for (size_t i = 0; i < count; i++) {
        if (session_rule_fails(run, rules[i])) {
            finding_words words = describe_finding(run, rules[i]);
            fprintf(out, "%s: ", words.rule);
            put_xml(out, words.message);
            return;
        }
    }
    put_xml(out, run->failures[0].text);
}

typedef struct case_name {
    char *text;
    const session *run;
    size_t index;
} case_name;

static char *plain_name(const session *run) {
    const tm16_config *config = session_config(run);
    size_t size = strlen(run->name) + 200;
    char *text = allocate(size);
    append(text, size, "%s [%s", run->name, config->part->name);
    if (config->osc_hz != config->part->osc_hz || config->scan_phase) {
        append(text, size, ", %s, phase %s", hertz_text(config->osc_hz).text,
               time_text(config->scan_phase).text);
    }
    append(text, size, "]");
    return text;
}

static int by_index(const void *a, const void *b) {
    return compare_numbers(((const case_name *)a)->index, ((const case_name *)b)->index);
}

static int by_text(const void *a, const void *b) {
    int order = strcmp(((const case_name *)a)->text, ((const case_name *)b)->text);
    return order ? order : by_index(a, b);
}

static void add_place(case_name *name, size_t among) {
    size_t size = strlen(name->text) + strlen(name->run->file) + 32;
    char *text = allocate(size);
    (void)among;
    append(text, size, "%s at %s:%" PRIu32, name->text, name->run->file, name->run->line);
    free(name->text);
    name->text = text;
}

static void add_number(case_name *name, size_t among) {
    size_t size = strlen(name->text) + 32;
    char *text = allocate(size);
    append(text, size, "%s #%zu", name->text, among + 1);
    free(name->text);
    name->text = text;
}

/* Calls `extend` on each name that another case has too, with its place among those. */
static void tell_apart(case_name *names, size_t count, void (*extend)(case_name *, size_t)) {
    qsort(names, count, sizeof *names, by_text);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(names[end].text, names[first].text) == 0) {
            end++;
        }
        for (size_t i = first; i < end && end - first > 1; i++) {
            extend(&names[i], i - first);
        }
    }
}

/* CI systems merge cases of one name, so a pass could hide a failure. */
static case_name *name_cases(run_list runs) {
    case_name *names = allocate(runs.count * sizeof *names);
    for (size_t i = 0; i < runs.count; i++) {
        names[i] = (case_name){plain_name(runs.items[i]), runs.items[i], i};
    }
    tell_apart(names, runs.count, add_place);
    tell_apart(names, runs.count, add_number); /* a file that is given twice */
    qsort(names, runs.count, sizeof *names, by_index);
    return names;
}

static void put_case(FILE *out, const session *run, const char *name) {
    fputs("    <testcase classname=\"", out);
    put_xml(out, run->file);
    fputs("\" name=\"", out);
    put_xml(out, name);
    fputs("\">\n", out);
    if (session_passed(run)) {
        fputs("      <system-out>", out);
        put_details(out, run);
        fputs("</system-out>\n", out);
    } else {
        fputs("      <failure message=\"", out);
        put_reason(out, run);
        fputs("\">", out);
        put_details(out, run);
        fputs("</failure>\n", out);
    }
    fputs("    </testcase>\n", out);
}

void report_junit(FILE *out, run_list runs) {
    size_t failed = runs.count - count_passed(runs);
    fprintf(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites tests=\"%zu\" failures=\"%zu\">\n",
        runs.count, failed);
    fprintf(out, "  <testsuite name=\"tm16sim\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
            runs.count, failed);
    case_name *names = name_cases(runs);
    for (size_t i = 0; i < runs.count; i++) {
        put_case(out, runs.items[i], names[i].text);
        free(names[i].text);
    }
    free(names);
    fputs("  </testsuite>\n</testsuites>\n", out);
}
