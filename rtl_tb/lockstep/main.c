/* tm16-lockstep: the C model against the Verilog chip. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "base/escape.h"
#include "base/files.h"
#include "cli/plan.h"
#include "pair.h"
#include "traffic.h"

static const char usage[] =
    "tm16-lockstep: compare the C model with the Verilog chip, at every tick and input edge\n\n"
    "  tm16-lockstep run PATH...     on vectors\n"
    "  tm16-lockstep check FILE      on a capture\n"
    "  tm16-lockstep fw FIRMWARE     on firmware\n"
    "  tm16-lockstep random TICKS    on that many ticks of random traffic, for each part\n\n"
    "It takes tm16sim's options for the stimulus, such as --part and --seed. A mismatch is "
    "written\n"
    "to the file that --vcd names, or to mismatch.vcd. Before the command:\n\n"
    "  --rtl NAME        use this RTL model, whatever the part\n"
    "  --coverage FILE   write line counts (in the build for tests)\n\n"
    "Exit status: 0 they agree; 1 a mismatch; 2 bad usage or input.\n";

typedef struct referee {
    const char *model, *coverage, *vcd_path;
    pair both;
    bool started, lacks_model;
    uint64_t runs, ticks, mismatches;
    tm16_time skipped;
} referee;

static void begin(referee *judge, tm16_chip *leader) {
    judge->started = pair_start(&judge->both, leader,
                                judge->model ? judge->model : tm16_get_config(leader)->part->name);
    judge->lacks_model |= !judge->started;
}

static void conclude(referee *judge, tm16_chip *leader, const char *name) {
    if (!judge->started) {
        return;
    }
    pair_end(&judge->both, leader);
    judge->started = false;
    judge->runs++;
    judge->ticks += judge->both.ticks;
    judge->skipped |= judge->both.skipped;
    if (!judge->both.differs) {
        return;
    }
    fputs("MISMATCH ", stdout);
    put_terminal(stdout, name);
    printf(" on %s: ", tm16_get_config(leader)->part->name);
    describe_mismatch(stdout, &judge->both);
    output waves;
    sim_error error;
    if (judge->mismatches++) {
        return;
    }
    bool opened = output_open(&waves, judge->vcd_path, &error);
    if (opened) {
        write_mismatch_vcd(waves.file, &judge->both);
    }
    if (opened && output_commit(&waves, &error)) {
        printf("  both sides are in %s\n", judge->vcd_path);
    } else {
        error_print(stderr, &error);
    }
}

static void begin_session(void *context, session *run) { begin(context, run->chip); }
static void conclude_session(void *context, session *run) {
    conclude(context, run->chip, run->name);
}

static bool run_random(referee *judge, const request *asked, sim_error *error) {
    uint64_t ticks = 0;
    part_list parts = asked->parts;
    if (!parse_count(asked->path, 1000000000000, &ticks, error) ||
        (!parts.count && !parse_parts("all", &parts, error))) {
        return false;
    }
    for (size_t i = 0; i < parts.count; i++) {
        tm16_chip leader;
        tm16_config config = asked->run.chip;
        config.part = parts.items[i];
        tm16_configure(&leader, &config);
        traffic host = {&leader, config.seed * COUNT_OF(parts.items) + i, .unruly = true};
        for (begin(judge, &leader);
             judge->started && !judge->both.differs && judge->both.ticks < ticks;) {
            traffic_step(&host);
        }
        conclude(judge, &leader, "random traffic");
    }
    return true;
}

static bool run_plan(referee *judge, const request *asked, sim_error *error) {
    plan work;
    bool ok =
        plan_make(asked, &work, error) &&
        plan_run(&work, &(observer){judge, begin_session, NULL, conclude_session, NULL}, error);
    plan_free(&work);
    return ok;
}

int main(int argc, char **argv) {
    static referee judge;
    for (; argc > 2 && (strcmp(argv[1], "--rtl") == 0 || strcmp(argv[1], "--coverage") == 0);
         argc -= 2, argv += 2) {
        *(argv[1][2] == 'r' ? &judge.model : &judge.coverage) = argv[2];
    }
    bool random = argc > 1 && strcmp(argv[1], "random") == 0;
    if (random) {
        argv[1] = (char *)commands[RUN].name;
    }
    cleanup_install();
    request asked;
    sim_error error;
    bool ok = parse_request(argc, argv, &asked, &error);
    if (argc == 1 ||
        (ok && (asked.action > FW || asked.given[OPT_HELP] || asked.given[OPT_VERSION]))) {
        fputs(usage, stdout);
        free(asked.arguments);
        return asked.given[OPT_HELP] ? 0 : 2;
    }
    judge.vcd_path = asked.given[OPT_VCD] ? asked.given[OPT_VCD] : "mismatch.vcd";
    ok = ok && (random ? run_random : run_plan)(&judge, &asked, &error) &&
         (!judge.lacks_model || FAIL(&error, "this program has no RTL model of that name")) &&
         (!judge.coverage || rtl_write_coverage(judge.coverage) ||
          FAIL(&error, "this build counts no lines" HELP "use tm16-lockstep-test"));
    free(asked.arguments);
    if (!ok) {
        error_print(stderr, &error);
        return 2;
    }
    printf("%" PRIu64 " runs, %" PRIu64 " ticks, %" PRIu64 " mismatches%s\n", judge.runs,
           judge.ticks, judge.mismatches,
           judge.skipped ? "; long waits were shortened by whole scan rounds" : "");
    return judge.mismatches > 0;
}
