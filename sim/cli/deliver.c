/* Runs a plan, and writes what was asked for. Files appear together at the end, or not at all. */
#include "cli/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/output.h"
#include "base/terminal.h"
#include "reports/live.h"
#include "reports/waveform.h"

enum { JUNIT_FILE, VCD_FILE, SVG_FILE, HTML_FILE, FILE_COUNT }; /* from OPT_JUNIT on */

typedef struct delivery {
    plan *work;
    output files[FILE_COUNT];
    waveform *waves;
    live_panel panel;
    text_style style;
    bool stdout_taken; /* by one of the files */
} delivery;

static void start_waves(void *context, session *run) {
    delivery *post = context;
    post->waves = waveform_start(post->files[VCD_FILE].file, run->chip,
                                 run->origin > 0 ? (tm16_time)run->origin : 0);
}

/* A long run would go on writing to a full disk. Once the scan is left out, a wait costs nothing.
 */
static bool waves_fit(void *context, session *run) {
    delivery *post = context;
    bool is_live = post->work->asked->given[OPT_LIVE];
    if (waveform_shed_scan(post->waves) && !is_live) {
        run->pace_interval = TM16_S(3600);
    }
    return !ferror(post->files[VCD_FILE].file);
}

static void note_what_waves_lack(void *context, session *run) {
    waveform_cuts cuts = waveform_cuts_of(((delivery *)context)->waves);
    if (cuts.scan != TM16_NEVER) {
        session_note(
            run,
            "the VCD has the scan up to its limit of a million changes, at %s; from there on "
            "SEG, GRID and KEYINT are x",
            session_time_text(run, cuts.scan).text);
    }
    if (cuts.all != TM16_NEVER) {
        session_note(run, "the VCD ends at its limit of 1 GB, at %s",
                     session_time_text(run, cuts.all).text);
    }
}

static const char *how_to_choose_one_run(command action) {
    if (action == RUN) {
        return "choose one with --part, --name or --line, and leave out --corners";
    }
    if (action == FW) {
        return "choose one with --part, and leave out --corners";
    }
    return "choose one with --part";
}

static bool open_files(delivery *post, sim_error *error) {
    const request *asked = post->work->asked;
    static const option_id single[] = {OPT_VCD, OPT_SVG, OPT_LIVE};
    for (size_t i = 0; i < COUNT_OF(single); i++) {
        if (asked->given[single[i]] && post->work->count > 1) {
            return FAIL(error,
                        "--%s shows one run, but this makes %zu" HELP "%s; --html takes several",
                        options_table[single[i]].name, post->work->count,
                        how_to_choose_one_run(asked->action));
        }
    }
    for (size_t i = 0; i < FILE_COUNT; i++) {
        const char *path = asked->given[OPT_JUNIT + i];
        if (path && !output_open(&post->files[i], path, error)) {
            return false;
        }
        if (path && is_standard_output(path)) {
            if (post->stdout_taken || asked->given[OPT_JSON] || asked->given[OPT_LIVE]) {
                return FAIL(error,
                            "two reports are sent to standard output" HELP "give --%s a file",
                            options_table[OPT_JUNIT + i].name);
            }
            post->stdout_taken = true;
        }
    }
    return true;
}

static bool run_observed(delivery *post, sim_error *error) {
    const request *asked = post->work->asked;
    observer live = live_observer(&post->panel);
    observer waves = {post, start_waves, waves_fit, note_what_waves_lack, NULL};
    const observer *first = NULL;
    if (asked->given[OPT_LIVE]) {
        if (!terminal_open(error)) {
            return false;
        }
        post->panel.style = post->style;
        first = &live;
    }
    if (asked->given[OPT_VCD]) {
        waves.next = first;
        first = &waves;
    }
    bool ok = plan_run(post->work, first, error);
    terminal_close();
    if (post->waves) {
        waveform_end(post->waves);
    }
    return ok;
}

static bool write_files(delivery *post, sim_error *error) {
    run_list runs = post->work->runs;
    if (post->files[JUNIT_FILE].file) {
        report_junit(post->files[JUNIT_FILE].file, runs);
    }
    if (post->files[SVG_FILE].file) {
        report_svg(post->files[SVG_FILE].file, runs.items[0]);
    }
    if (post->files[HTML_FILE].file) {
        report_html(post->files[HTML_FILE].file, runs);
    }
    for (size_t i = 0; i < FILE_COUNT; i++) {
        if (!output_flush(&post->files[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; i < FILE_COUNT; i++) {
        if (!output_commit(&post->files[i], error)) {
            return false;
        }
    }
    return true;
}

static bool run_into_files(delivery *post, sim_error *error) {
    if (!open_files(post, error) || !run_observed(post, error)) {
        return false;
    }
    return write_files(post, error);
}

static void print_json(FILE *out, const plan *work) {
    json_writer json = {.out = out};
    json_open_object(&json, NULL);
    report_json(&json, work->runs);
    if (work->asked->given[OPT_CORNERS]) {
        report_corners_json(&json, work);
    }
    json_close_object(&json);
    json_finish(&json);
}

static size_t count_failed(const plan *work) {
    size_t failed = 0;
    for (size_t i = 0; i < work->count; i++) {
        if (!work->passed[i]) {
            failed++;
        }
    }
    return failed;
}

static void print_totals(FILE *out, const plan *work) {
    size_t failed = count_failed(work);
    fprintf(out, "%zu passed, %zu failed\n", work->count - failed, failed);
}

static void print_runs(FILE *out, const plan *work, text_style style) {
    run_list runs = work->runs;
    for (size_t i = 0; i < runs.count; i++) {
        report_text(out, runs.items[i], style);
    }
    if (runs.count > 1) {
        fputc('\n', out);
        print_totals(out, work);
    }
}

static void print_results(const delivery *post) {
    const plan *work = post->work;
    FILE *out = post->stdout_taken ? stderr : stdout;
    if (work->asked->given[OPT_JSON]) {
        print_json(out, work);
    } else if (work->asked->given[OPT_CORNERS]) {
        report_corners(out, work, post->style);
        print_totals(out, work);
    } else {
        print_runs(out, work, post->style);
    }
}

static bool wants_colour(void) {
    const char *no_colour = getenv("NO_COLOR");
    if (no_colour && *no_colour) {
        return false;
    }
    const char *terminal = getenv("TERM");
    if (terminal && strcmp(terminal, "dumb") == 0) {
        return false;
    }
    return terminal_takes_colour();
}

exit_status deliver(plan *work, sim_error *error) {
    bool history = work->asked->given[OPT_HISTORY];
    delivery post = {.work = work};
    post.style = (text_style){
        .colour = wants_colour(), .brief = work->count > 1 && !history, .all_history = history};
    bool ok = run_into_files(&post, error);
    for (size_t i = 0; i < FILE_COUNT; i++) {
        output_discard(&post.files[i]);
    }
    if (!ok) {
        return BAD_INPUT;
    }
    print_results(&post);
    return count_failed(work) ? RUN_FAILED : ALL_WELL;
}
