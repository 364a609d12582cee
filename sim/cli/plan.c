/* Loading what the command line names, and making a job of each combination. */
#include "cli/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

static void add_job(plan *work, job base) {
    work->bases = grow(work->bases, work->base_count, sizeof base);
    work->bases[work->base_count++] = base;
    work->count += work->asked->given[OPT_CORNERS] ? TRIES_A_PART : 1;
}

job plan_job(const plan *work, size_t index) {
    if (!work->asked->given[OPT_CORNERS]) {
        return work->bases[index];
    }
    job task = work->bases[index / TRIES_A_PART];
    unsigned attempt = (unsigned)(index % TRIES_A_PART);
    set_corner(&task.chip, attempt / TRIES_A_CORNER, attempt % TRIES_A_CORNER);
    return task;
}

/* The options come first, then the vector, then the board. */
static part_list choose_parts(const request *asked, const vector *scenario,
                              const board_file *board) {
    if (asked->parts.count) {
        return asked->parts;
    }
    if (scenario && scenario->parts.count) {
        return scenario->parts;
    }
    const tm16_part *part = board && board->part ? board->part : tm16_part_at(0);
    return (part_list){{part}, 1};
}

static void add_jobs(plan *work, const vector *scenario, const board_file *board) {
    const request *asked = work->asked;
    if (scenario && !board) {
        board = scenario->board;
    }
    part_list parts = choose_parts(asked, scenario, board);
    job base = {scenario, board, asked->run.chip, parts.count > 1};
    if (board) {
        base.chip.board = &board->board;
    }
    if (scenario && !asked->given[OPT_OSC]) {
        base.chip.osc_hz = scenario->osc_hz;
    }
    if (scenario && !asked->given[OPT_SEED]) {
        base.chip.seed = scenario->seed;
    }
    if (scenario) {
        base.chip.readings |= scenario->readings;
    }
    for (size_t i = 0; i < parts.count; i++) {
        base.chip.part = parts.items[i];
        add_job(work, base);
    }
}

static bool load_vectors(plan *work, sim_error *error) {
    const request *asked = work->asked;
    if (asked->action == CHECK) {
        return true;
    }
    if (asked->action == FW) {
        work->vectors = firmware_vector(asked, &work->pool, error);
        return work->vectors != NULL;
    }
    vector **tail = &work->vectors;
    for (size_t i = 0; i < asked->argument_count; i++) {
        loader from = {asked->arguments[i].text, &work->pool, error};
        bool is_a_path = asked->arguments[i].id == OPTION_COUNT;
        if (is_a_path && !vectors_collect(&from, &tail)) {
            return false;
        }
    }
    return true;
}

/* A vector's lines run from its first to that of the next in its file. */
static bool holds_line(const vector *scenario, uint64_t line) {
    const vector *next = scenario->next;
    bool is_last = !next || next->file != scenario->file;
    return line >= scenario->line && (is_last || line < next->line);
}

static bool is_chosen(const request *asked, const vector *scenario) {
    if (asked->given[OPT_NAME] && !contains_text(scenario->name, asked->given[OPT_NAME])) {
        return false;
    }
    return !asked->given[OPT_LINE] || holds_line(scenario, asked->line);
}

static bool refuse_empty_plan(const request *asked, sim_error *error) {
    if (asked->given[OPT_LINE]) {
        return FAIL(error,
                    "no vector that is asked for has line %s" HELP
                    "give a line from a vector's first key on",
                    asked->given[OPT_LINE]);
    }
    return FAIL(error, "no vector has '%.80s' in its name" HELP "leave out --name to see the names",
                asked->given[OPT_NAME]);
}

static bool needs_every_run(const request *asked) {
    const char *const *given = asked->given;
    return !given[OPT_CORNERS] || given[OPT_JSON] || given[OPT_JUNIT] || given[OPT_HTML];
}

static bool make_room_for_runs(plan *work, sim_error *error) {
    work->passed = allocate(work->count * sizeof *work->passed);
    if (!needs_every_run(work->asked)) {
        return true;
    }
    if (work->count > MOST_KEPT_RUNS) {
        return FAIL(error,
                    "this makes %zu runs, and a report of each is limited to %d" HELP
                    "run fewer vectors or parts at a time; --corners has no limit without --json, "
                    "--junit and --html",
                    work->count, MOST_KEPT_RUNS);
    }
    work->runs = (run_list){allocate(work->count * sizeof(session *)), work->count};
    return true;
}

static void collect_taps(plan *work) {
    const request *asked = work->asked;
    work->taps = arena_allocate(&work->pool, asked->argument_count * sizeof *work->taps);
    for (size_t i = 0; i < asked->argument_count; i++) {
        if (asked->arguments[i].id == OPT_TAP) {
            work->taps[work->tap_count++] = asked->arguments[i].text;
        }
    }
}

bool plan_make(const request *asked, plan *work, sim_error *error) {
    *work = (plan){.asked = asked};
    collect_taps(work);
    const board_file *board = NULL;
    if (asked->given[OPT_BOARD]) {
        board = board_load(&(loader){asked->given[OPT_BOARD], &work->pool, error});
        if (!board) {
            return false;
        }
    }
    if (!load_vectors(work, error)) {
        return false;
    }
    if (asked->action == CHECK) {
        add_jobs(work, NULL, board);
    }
    for (const vector *each = work->vectors; each; each = each->next) {
        if (is_chosen(asked, each)) {
            add_jobs(work, each, board);
        }
    }
    if (!work->count) {
        return refuse_empty_plan(asked, error);
    }
    return make_room_for_runs(work, error);
}

void plan_free(plan *work) {
    for (size_t i = 0; i < work->runs.count; i++) {
        session_free(work->runs.items[i]);
    }
    free(work->runs.items);
    free(work->passed);
    free(work->bases);
    arena_free(&work->pool);
}
