/* The runs that lockstep follows: tm16sim's own, or random traffic. */
#include "referee.h"

#include "base/escape.h"
#include "base/output.h"
#include "cli/plan.h"
#include "traffic.h"

/* Random traffic comes in runs of about this length, since some rules need a run to end. */
enum { TICKS_A_RANDOM_RUN = 100000 };
#define MOST_RANDOM_TICKS 1000000000000

static void begin(referee *judge, tm16_chip *leader) {
    judge->started = pair_start(&judge->both, leader, judge->model);
    if (!judge->started) {
        judge->lacks_model = true;
        return;
    }
    bins_watch(&judge->coverage, leader);
    if (judge->script.out && !tm16_get_config(leader)->part->file) {
        stimulus_begin(&judge->script, leader);
    }
}

static void save_mismatch(const referee *judge) {
    output waves;
    sim_error error;
    if (output_open(&waves, judge->vcd_path, &error)) {
        write_mismatch_vcd(waves.file, &judge->both);
        if (output_commit(&waves, &error)) {
            printf("  both sides are in %s\n", judge->vcd_path);
            return;
        }
    }
    error_print(stderr, &error);
}

static void conclude(referee *judge, tm16_chip *leader, const char *name) {
    if (!judge->started) {
        return;
    }
    if (judge->script.out && !tm16_get_config(leader)->part->file) {
        stimulus_end(&judge->script, leader);
    }
    bins_unwatch(&judge->coverage, leader);
    pair_end(&judge->both, leader);
    judge->started = false;
    judge->runs++;
    judge->ticks += judge->both.ticks;
    judge->shortened_waits |= judge->both.skipped > 0;
    if (!judge->both.differs) {
        return;
    }
    fputs("MISMATCH ", stdout);
    put_terminal(stdout, name);
    printf(" on %s: ", tm16_get_config(leader)->part->name);
    describe_mismatch(stdout, &judge->both);
    if (judge->mismatches++ == 0) {
        save_mismatch(judge);
    }
}

static void begin_session(void *context, session *run) { begin(context, run->chip); }

static void conclude_session(void *context, session *run) {
    conclude(context, run->chip, run->name);
}

bool referee_plan(referee *judge, const request *asked, sim_error *error) {
    plan work;
    observer follower = {.context = judge, .start = begin_session, .end = conclude_session};
    bool ok = plan_make(asked, &work, error) && plan_run(&work, &follower, error);
    plan_free(&work);
    return ok;
}

/* The boards and the kinds of DIO take turns, so that every rule can be broken. */
static void run_randomly(referee *judge, tm16_config config, traffic *host, uint64_t ticks) {
    static tm16_board bare;
    bare = *tm16_default_board();
    bare.pullup_ohms = 0;
    bare.key_isolation = TM16_NO_ISOLATION;
    config.board = judge->runs % 2 ? &bare : NULL;
    config.dio_source = judge->runs % 5 == 2 ? TM16_DIO_RECORDED_WIRE : TM16_DIO_HOST;
    tm16_configure(host->chip, &config);
    begin(judge, host->chip);
    while (judge->started && !judge->both.differs && judge->both.ticks < ticks) {
        traffic_step(host);
    }
    tm16_finish(host->chip);
    conclude(judge, host->chip, "random traffic");
}

bool referee_random(referee *judge, const request *asked, sim_error *error) {
    uint64_t ticks = 0;
    part_list parts = asked->parts;
    if (!parse_count(asked->path, MOST_RANDOM_TICKS, &ticks, error)) {
        return false;
    }
    if (!parts.count) {
        parse_parts("every", &parts, error);
    }
    for (size_t i = 0; i < parts.count; i++) {
        tm16_chip leader;
        tm16_config config = asked->run.chip;
        config.part = parts.items[i];
        traffic host = {&leader, config.seed * COUNT_OF(parts.items) + i, .unruly = true};
        uint64_t end = judge->ticks + ticks;
        uint64_t mismatches = judge->mismatches;
        while (judge->ticks < end && judge->mismatches == mismatches && !judge->lacks_model) {
            run_randomly(judge, config, &host,
                         ticks < TICKS_A_RANDOM_RUN ? ticks : TICKS_A_RANDOM_RUN);
        }
    }
    return true;
}
