/* Running a plan's jobs, on several threads where they allow it. */
#include "cli/plan.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/system.h"
#include "base/terminal.h"

/* The waveform marks and frames in an HTML report: over all its runs, and for each besides. */
enum { OWN_MARKS = 500, SHARED_MARKS = HTML_MARKS - OWN_MARKS };
enum { OWN_FRAMES = 50, SHARED_FRAMES = HTML_FRAMES - OWN_FRAMES };

typedef struct crew {
    const plan *work;
    const observer *observers;
    capture *file;
    capture_bus bus;
    atomic_size_t next;
    pthread_mutex_t lock;
    size_t failed_job; /* the first, or `count` */
    sim_error *error;
} crew;

static bool play_job(const crew *team, const job *task, session *run, sim_error *error) {
    const request *asked = team->work->asked;
    if (task->board && !board_suits(task->board, task->chip.part, error)) {
        return false;
    }
    if (task->scenario) {
        return vector_play(task->scenario, run, error);
    }
    if (!check_capture(run, &team->bus, asked->span, error) || !session_end(run, error)) {
        return false;
    }
    if (task->among_parts || run->stopped) {
        return true;
    }
    return find_fitting_parts(run, &team->bus, asked->span, error);
}

static session *new_session(const crew *team, const job *task) {
    const request *asked = team->work->asked;
    run_options options = asked->run;
    options.chip = task->chip;
    options.observers = team->observers;
    options.taps = team->work->taps;
    options.tap_count = team->work->tap_count;
    if (asked->given[OPT_HTML]) {
        options.trace_budget = OWN_MARKS + SHARED_MARKS / team->work->count;
        options.frame_budget = OWN_FRAMES + SHARED_FRAMES / team->work->count;
    }
    if (!task->scenario) {
        return session_new(asked->path, asked->path, &options);
    }
    session *run = session_new(task->scenario->name, task->scenario->file, &options);
    run->in_vector = asked->action == RUN;
    run->line = task->scenario->line;
    return run;
}

static bool play_or_forgive(const crew *team, const job *task, session *run, sim_error *error) {
    if (play_job(team, task, run, error)) {
        return true;
    }
    bool forgiven = error->part_lacks && task->among_parts;
    if (forgiven) {
        session_fail(run, 0, "%s", error_flatten(error));
    }
    return forgiven;
}

static bool run_job(const crew *team, size_t index, sim_error *error) {
    const plan *work = team->work;
    job task = plan_job(work, index);
    session *run = new_session(team, &task);
    bool ok = play_or_forgive(team, &task, run, error);
    work->passed[index] = session_passed(run);
    if (work->runs.count) {
        work->runs.items[index] = run;
    } else {
        session_free(run);
    }
    return ok;
}

session *plan_repeat(const plan *work, size_t index) {
    crew alone = {.work = work};
    job task = plan_job(work, index);
    session *run = new_session(&alone, &task);
    sim_error error;
    if (!play_or_forgive(&alone, &task, run, &error)) {
        session_fail(run, 0, "%s", error_flatten(&error));
    }
    return run;
}

/* Jobs start in order, so the first error is the same however many run at a time. */
static void *work_through(void *context) {
    crew *team = context;
    sim_error error;
    for (size_t index = team->next++; index < team->work->count; index = team->next++) {
        if (!run_job(team, index, &error)) {
            pthread_mutex_lock(&team->lock);
            if (index < team->failed_job) {
                team->failed_job = index;
                *team->error = error;
            }
            team->next = team->work->count;
            pthread_mutex_unlock(&team->lock);
        }
    }
    return NULL;
}

static size_t thread_count(const crew *team) {
    if (team->observers || team->file) {
        return 1;
    }
    size_t count = (size_t)team->work->asked->jobs;
    if (!count) {
        count = count_cores();
    }
    return LESSER(count, team->work->count);
}

/* This thread is one of them. */
static void work_together(crew *team) {
    size_t wanted = thread_count(team) - 1;
    pthread_t *threads = allocate(wanted * sizeof *threads);
    size_t started = 0;
    while (started < wanted && pthread_create(&threads[started], NULL, work_through, team) == 0) {
        started++;
    }
    work_through(team);
    while (started) {
        pthread_join(threads[--started], NULL);
    }
    free(threads);
}

bool plan_run(plan *work, const observer *observers, sim_error *error) {
    crew team = {work, observers, .lock = PTHREAD_MUTEX_INITIALIZER, .failed_job = work->count,
                 .error = error};
    capture_options reading = work->asked->capture;
    reading.show_progress = is_a_terminal(stderr) && !work->asked->given[OPT_LIVE];
    if (work->asked->action == CHECK) {
        team.file = capture_open(work->asked->path, &reading, error);
        if (!team.file || !capture_find_bus(team.file, &team.bus, error)) {
            capture_close(team.file);
            return false;
        }
    }
    work_together(&team);
    capture_close(team.file);
    return team.failed_job == work->count;
}
