/* tm16-lockstep: the C model against the Verilog chip. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "base/output.h"
#include "referee.h"

static const char usage[] =
    "tm16-lockstep: compare the C model with the Verilog chip, at every tick and input edge\n\n"
    "  tm16-lockstep run PATH...     on vectors\n"
    "  tm16-lockstep check FILE      on a capture\n"
    "  tm16-lockstep fw FIRMWARE     on firmware\n"
    "  tm16-lockstep random TICKS    on that many ticks of random traffic, for each part\n\n"
    "It takes tm16sim's options for the stimulus, such as --part and --seed. A mismatch is\n"
    "written to the file that --vcd names, or to mismatch.vcd. Before the command:\n\n"
    "  --rtl NAME        use this RTL model, whatever the part\n"
    "  --bins FILE       count each command by mode and scan phase, and each rule\n"
    "  --stimulus FILE   write the inputs, and the C model's answers, for tm16_bfm's testbench\n"
    "  --coverage FILE   write line counts (in the build for tests)\n\n"
    "Exit status: 0 they agree; 1 a mismatch; 2 bad usage or input.\n";

enum { RTL, BINS, STIMULUS, COVERAGE, OWN_OPTIONS };

/* Takes this program's own options off the front. Returns how many words they were. */
static int take_own_options(int argc, char **argv, const char *given[OWN_OPTIONS]) {
    static const char *const names[OWN_OPTIONS] = {"--rtl", "--bins", "--stimulus", "--coverage"};
    int taken = 0;
    while (taken + 2 < argc) {
        size_t option = 0;
        while (option < OWN_OPTIONS && strcmp(argv[taken + 1], names[option]) != 0) {
            option++;
        }
        if (option == OWN_OPTIONS) {
            break;
        }
        given[option] = argv[taken + 2];
        taken += 2;
    }
    return taken;
}

static bool write_counts(const referee *judge, const char *const *given, sim_error *error) {
    if (given[COVERAGE] && !rtl_write_coverage(given[COVERAGE])) {
        return FAIL(error, "this build counts no lines" HELP "use tm16-lockstep-test");
    }
    if (!given[BINS]) {
        return true;
    }
    output file;
    if (!output_open(&file, given[BINS], error)) {
        return false;
    }
    bins_write(file.file, &judge->coverage);
    return output_commit(&file, error);
}

static bool compare(referee *judge, const request *asked, bool random, const char *const *given,
                    sim_error *error) {
    static output script;
    if (given[STIMULUS] && !output_open(&script, given[STIMULUS], error)) {
        return false;
    }
    judge->model = given[RTL];
    judge->vcd_path = asked->given[OPT_VCD] ? asked->given[OPT_VCD] : "mismatch.vcd";
    judge->script.out = script.file;
    bool ran = random ? referee_random(judge, asked, error) : referee_plan(judge, asked, error);
    if (!ran) {
        return false;
    }
    if (judge->lacks_model) {
        return FAIL(error, "this program has no RTL model of that name, or with that part's logic");
    }
    return output_commit(&script, error) && write_counts(judge, given, error);
}

static void print_outcome(const referee *judge) {
    printf("%" PRIu64 " runs, %" PRIu64 " ticks, %" PRIu64 " mismatches", judge->runs, judge->ticks,
           judge->mismatches);
    if (judge->shortened_waits) {
        fputs("; long waits were shortened by whole scan rounds", stdout);
    }
    putchar('\n');
}

static bool wants_usage(const request *asked) {
    return asked->action > FW || asked->given[OPT_HELP] || asked->given[OPT_VERSION];
}

int main(int argc, char **argv) {
    static referee judge;
    const char *given[OWN_OPTIONS] = {NULL};
    int taken = take_own_options(argc, argv, given);
    argc -= taken;
    argv += taken;
    bool random = argc > 1 && strcmp(argv[1], "random") == 0;
    if (random) { /* it takes the options of `run` */
        argv[1] = (char *)commands[RUN].name;
    }
    cleanup_install();
    request asked;
    sim_error error;
    bool parsed = parse_request(argc, argv, &asked, &error);
    int status = 2;
    if (argc == 1 || (parsed && wants_usage(&asked))) {
        fputs(usage, stdout);
        status = asked.given[OPT_HELP] ? 0 : 2;
    } else if (parsed && compare(&judge, &asked, random, given, &error)) {
        print_outcome(&judge);
        status = judge.mismatches > 0;
    } else {
        error_print(stderr, &error);
    }
    free(asked.arguments);
    return status;
}
