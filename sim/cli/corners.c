/* --corners: choosing them, and the table of parts against corners. */
#include "cli/plan.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "base/strings.h"
#include "base/system.h"

enum { COMMAND_SIZE = 16384 };
enum { CYCLES_A_ROUND = 2, STEPS_A_SLOT = 16 };

static const char *const corner_names[CORNER_COUNT] = {"slowest", "nominal", "fastest"};

/* An oscillator that the user set keeps the part's spread. The phases divide one scan round. */
void set_corner(tm16_config *chip, unsigned corner, unsigned attempt) {
    const tm16_part *part = chip->part;
    const uint64_t ends[CORNER_COUNT] = {part->osc_min_hz, part->osc_hz, part->osc_max_hz};
    uint64_t nominal = chip->osc_hz ? chip->osc_hz : part->osc_hz;
    uint64_t hertz = nominal * ends[corner] / part->osc_hz;
    hertz = GREATER(hertz, TM16_OSC_MIN_HZ);
    hertz = LESSER(hertz, TM16_OSC_MAX_HZ);
    uint64_t cycle_slots = part->modes[part->reset_mode].grids + 1U;
    uint64_t round_ticks = CYCLES_A_ROUND * cycle_slots * STEPS_A_SLOT * part->step_ticks;
    /* A little is added, so that they do not all fall on slot boundaries. */
    uint64_t ticks = attempt * (round_ticks / TRIES_A_CORNER + part->step_ticks);
    chip->osc_hz = (uint32_t)hertz;
    chip->scan_phase = TM16_US(ticks * 1000000 / hertz);
    chip->seed += attempt;
}

static void append_word(char *out, const char *word) {
    append_separator(out, COMMAND_SIZE, " ");
    append_shell_word(out, COMMAND_SIZE, word);
}

/* Whether it is printed as it is, and is not taken for an option. */
static bool is_plain_name(const char *name) {
    for (const char *at = name; *at; at++) {
        if ((unsigned char)*at < ' ') {
            return false;
        }
    }
    return *name != '-';
}

/* How many vectors of the scenario's file have `text` in their name. */
static size_t count_in_file(const plan *work, const vector *scenario, const char *text) {
    size_t count = 0;
    for (const vector *each = work->vectors; each; each = each->next) {
        if (each->file == scenario->file && contains_text(each->name, text)) {
            count++;
        }
    }
    return count;
}

/* A name is easier to read, and outlasts edits, but may choose several. */
static void append_choice(char *out, const plan *work, const vector *scenario) {
    if (count_in_file(work, scenario, "") == 1) {
        return;
    }
    if (count_in_file(work, scenario, scenario->name) == 1 && is_plain_name(scenario->name)) {
        append_word(out, "--name");
        append_word(out, scenario->name);
    } else {
        append(out, COMMAND_SIZE, " --line %" PRIu32, scenario->line);
    }
}

/* The options that bear on the verdict, and that a corner does not set. */
static bool is_repeated(option_id id) {
    bool describes_the_source = id >= OPT_STB && id <= OPT_PRESS;
    bool sets_the_rules = id >= OPT_SUPPLY && id <= OPT_ALLOW;
    return describes_the_source || sets_the_rules || id == OPT_BOARD;
}

/* A part that a vector describes in place has no name to go by. */
static void append_part(char *out, const job *task) {
    const tm16_part *part = task->chip.part;
    if (!part->file || strcmp(part->file, task->scenario->file) != 0) {
        append_word(out, "--part");
        append_word(out, part->file ? part->file : part->name);
    }
}

static const char *repeat_command(const plan *work, size_t index, char out[COMMAND_SIZE]) {
    const request *asked = work->asked;
    const job task = plan_job(work, index);
    *out = '\0';
    append_word(out, own_name());
    append_word(out, commands[asked->action].name);
    append_word(out, task.scenario->file);
    append_choice(out, work, task.scenario);
    for (const argument *each = asked->arguments; each < asked->arguments + asked->argument_count;
         each++) {
        option_id id = each->id;
        if (is_repeated(id)) {
            append(out, COMMAND_SIZE, " --%s", options_table[id].name);
            if (options_table[id].argument) {
                append_word(out, each->text);
            }
        }
    }
    append_part(out, &task);
    append(out, COMMAND_SIZE, " --osc %skHz --phase %sus --seed %" PRIu64,
           fixed_text(task.chip.osc_hz, 3).text, fixed_text(task.chip.scan_phase, US_EXPONENT).text,
           task.chip.seed);
    return out;
}

/* Counts the failures in the cell that starts at job `first`, and finds the first of them. */
static unsigned cell_failures(const plan *work, size_t first, size_t *example) {
    unsigned failures = 0;
    for (size_t i = first + TRIES_A_CORNER; i-- > first;) {
        if (!work->passed[i]) {
            failures++;
            *example = i;
        }
    }
    return failures;
}

static const char *corner_of(size_t job_index) {
    return corner_names[job_index / TRIES_A_CORNER % CORNER_COUNT];
}

static bool range_is_assumed(const tm16_part *part) {
    return part->assumed & TM16_FIGURE_OSC_RANGE;
}

static void put_verdict(FILE *out, unsigned failures, text_style style) {
    if (!failures) {
        put_coloured(out, style, GREEN, "pass    ");
        return;
    }
    char verdict[32] = "";
    append(verdict, sizeof verdict, "FAIL %u/%d", failures, TRIES_A_CORNER);
    put_coloured(out, style, RED, verdict);
}

static void put_row(FILE *out, const plan *work, size_t first, text_style style) {
    const tm16_part *part = plan_job(work, first).chip.part;
    fprintf(out, "  %-10s", part->name);
    for (size_t cell = first; cell < first + TRIES_A_PART; cell += TRIES_A_CORNER) {
        size_t example = 0;
        fprintf(out, " %11s ", hertz_text(plan_job(work, cell).chip.osc_hz).text);
        put_verdict(out, cell_failures(work, cell, &example), style);
    }
    if (range_is_assumed(part)) {
        fputs(" *", out);
    }
    fputc('\n', out);
}

/* A run that was not kept is made again, and comes out the same. */
static void put_findings_of(FILE *out, const plan *work, size_t index, text_style style) {
    if (work->runs.count) {
        report_findings(out, work->runs.items[index], style);
        return;
    }
    session *again = plan_repeat(work, index);
    report_findings(out, again, style);
    session_free(again);
}

static void put_failures(FILE *out, const plan *work, size_t first, size_t end, text_style style) {
    char command_line[COMMAND_SIZE];
    for (size_t cell = first; cell < end; cell += TRIES_A_CORNER) {
        size_t example = 0;
        if (cell_failures(work, cell, &example)) {
            fprintf(out, "\n%s, %s:\n", plan_job(work, cell).chip.part->name, corner_of(cell));
            put_findings_of(out, work, example, style);
            fputs("repeat it: ", out);
            put_terminal(out, repeat_command(work, example, command_line));
            fputc('\n', out);
        }
    }
}

/* That of the first run stands for the rest. */
static void put_call_time(FILE *out, const plan *work, size_t index) {
    const firmware_spec *spec = plan_job(work, index).scenario->firmware;
    if (!spec || !runs_on_the_pc(spec)) {
        return;
    }
    session *again = plan_repeat(work, index);
    if (again->calls) {
        report_call_time(out, again);
    }
    session_free(again);
}

void report_corners(FILE *out, const plan *work, text_style style) {
    style.brief = true;
    for (size_t first = 0, end = 0; first < work->count; first = end) {
        bool assumed = false;
        put_coloured(out, style, BOLD, plan_job(work, first).scenario->name);
        fprintf(out, "\n  %-10s %11s %8s %11s %8s %11s\n", "part", corner_names[0], "",
                corner_names[1], "", corner_names[2]);
        for (; end < work->count && plan_job(work, end).scenario == plan_job(work, first).scenario;
             end += TRIES_A_PART) {
            put_row(out, work, end, style);
            if (range_is_assumed(plan_job(work, end).chip.part)) {
                assumed = true;
            }
        }
        fprintf(out, "  Each cell is %d runs, at different scan phases and power-on RAM fills.\n",
                TRIES_A_CORNER);
        if (assumed) {
            fputs("  * The datasheet gives no oscillator range, so ±10% is assumed.\n", out);
        }
        put_call_time(out, work, first);
        put_failures(out, work, first, end, style);
        fputc('\n', out);
    }
}

static void put_json_cell(json_writer *json, const plan *work, size_t cell) {
    const job task = plan_job(work, cell);
    size_t example = 0;
    unsigned failures = cell_failures(work, cell, &example);
    json_new_line(json, 2);
    json_open_object(json, NULL);
    json_text(json, "name", task.scenario->name);
    json_text(json, "part", task.chip.part->name);
    json_text(json, "corner", corner_of(cell));
    json_count(json, "osc_hz", task.chip.osc_hz);
    json_flag(json, "range_assumed", range_is_assumed(task.chip.part));
    json_count(json, "runs", TRIES_A_CORNER);
    json_count(json, "failed", failures);
    if (failures) {
        char command_line[COMMAND_SIZE];
        json_text(json, "repeat", repeat_command(work, example, command_line));
    }
    json_close_object(json);
}

void report_corners_json(json_writer *json, const plan *work) {
    json_open_array(json, "corners");
    for (size_t cell = 0; cell < work->count; cell += TRIES_A_CORNER) {
        put_json_cell(json, work, cell);
    }
    json_close_array(json);
}
