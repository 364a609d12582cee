/* --junit: a test case for each run. */
#include "reports/reports.h"

#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "base/memory.h"

static void put_details(FILE *out, const session *run) {
    char *text = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&text, &size);
    if (!memory) {
        out_of_memory();
    }
    report_findings(memory, run, (text_style){.brief = true});
    if (fclose(memory) != 0 || !text) {
        out_of_memory();
    }
    for (char *rest = text; rest;) {
        put_xml(out, strsep(&rest, "\n"));
        fputs(rest ? "\n" : "", out);
    }
    free(text);
}

static void put_reason(FILE *out, const session *run) {
    tm16_rule rules[TM16_RULE_COUNT];
    for (size_t i = 0, count = raised_rules(run, rules); i < count; i++) {
        if (session_rule_fails(run, rules[i])) {
            finding_words words = describe_finding(run, rules[i]);
            fprintf(out, "%s: ", words.rule);
            put_xml(out, words.message);
            return;
        }
    }
    put_xml(out, run->failures[0].text);
}

static void put_case(FILE *out, const session *run) {
    const tm16_config *config = session_config(run);
    fputs("    <testcase classname=\"", out);
    put_xml(out, run->file);
    fputs("\" name=\"", out);
    put_xml(out, run->name);
    fprintf(out, " [%s", config->part->name);
    if (config->osc_hz != config->part->osc_hz || config->scan_phase) {
        fprintf(out, ", %s, phase %s", hertz_text(config->osc_hz).text,
                time_text(config->scan_phase).text);
    }
    bool passed = session_passed(run);
    fputs(passed ? "]\">\n      <system-out>" : "]\">\n      <failure message=\"", out);
    if (!passed) {
        put_reason(out, run);
        fputs("\">", out);
    }
    put_details(out, run);
    fprintf(out, "</%s>\n    </testcase>\n", passed ? "system-out" : "failure");
}

void report_junit(FILE *out, run_list runs) {
    size_t failed = runs.count - count_passed(runs);
    fprintf(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites tests=\"%zu\" failures=\"%zu\">\n",
        runs.count, failed);
    fprintf(out, "  <testsuite name=\"tm16sim\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
            runs.count, failed);
    for (size_t i = 0; i < runs.count; i++) {
        put_case(out, runs.items[i]);
    }
    fputs("  </testsuite>\n</testsuites>\n", out);
}
