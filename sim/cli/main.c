/* tm16sim: reads the command line, does what it asks, and reports any error. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/system.h"
#include "cli/listings.h"
#include "cli/plan.h"

static exit_status make_runs(const request *asked, sim_error *error) {
    plan work;
    exit_status status = BAD_INPUT;
    if (plan_make(asked, &work, error)) {
        status = deliver(&work, error);
    }
    plan_free(&work);
    return status;
}

static exit_status perform(const request *asked, sim_error *error) {
    if (asked->given[OPT_HELP]) {
        print_help(stdout, asked->action);
    } else if (asked->given[OPT_VERSION]) {
        puts("tm16sim " TM16SIM_VERSION);
    } else if (asked->action == LEARN) {
        return perform_learn(asked, error);
    } else if (asked->action == PARTS) {
        return list_parts(stdout, asked, error) ? ALL_WELL : BAD_INPUT;
    } else if (asked->action == BOARDS) {
        list_boards(stdout, asked);
    } else if (asked->action == RULES) {
        return list_rules(stdout, asked, error) ? ALL_WELL : BAD_INPUT;
    } else if (asked->action == MANUAL) {
        print_manual(stdout);
    } else if (asked->action == COMPLETION) {
        print_completion(stdout);
    } else {
        return make_runs(asked, error);
    }
    return ALL_WELL;
}

static void report_error(const request *asked, sim_error *error) {
    error_print(stderr, error);
    if (!asked->given[OPT_JSON]) {
        return;
    }
    json_writer json = {.out = stdout};
    json_open_object(&json, NULL);
    json_flag(&json, "pass", false);
    json_open_array(&json, "results");
    json_close_array(&json);
    json_text(&json, "error", error_flatten(error));
    json_close_object(&json);
    json_finish(&json);
}

int main(int argc, char **argv) {
    start_command(&argc, &argv);
    if (argc == 1) {
        print_help(stderr, COMMAND_COUNT);
        return BAD_INPUT;
    }
    request asked;
    sim_error error = {"", false};
    exit_status status = BAD_INPUT;
    if (parse_request(argc, argv, &asked, &error)) {
        status = perform(&asked, &error);
    }
    if (status == BAD_INPUT) {
        report_error(&asked, &error);
    }
    free(asked.arguments);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "error: cannot write to standard output: %s\n", strerror(errno));
        return BAD_INPUT;
    }
    return (int)status;
}
