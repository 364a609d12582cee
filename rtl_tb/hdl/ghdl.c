/* libtm16-ghdl.so: what tm16_model.vhd needs beside <tm16/hdl.h>. VHDL has no hook at the end of a
 * simulation, so the summaries are printed as the program exits. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "plugin.h"

typedef struct instance {
    long long *state; /* a process's variable, which stays where it is */
    bool stop_on_error;
    struct instance *next;
    char path[];
} instance;

static instance *instances;

/* Each is called from VHDL. */
int tm16_ghdl_part(long long *state, const char *part, int osc_hz, int seed);
void tm16_ghdl_board(long long *state, const char *board);
void tm16_ghdl_watch(long long *state, const char *path, int stop_on_error);

int tm16_ghdl_part(long long *state, const char *part, int osc_hz, int seed) {
    return choose_hdl_part(state, part, osc_hz, seed);
}

void tm16_ghdl_board(long long *state, const char *board) { choose_hdl_board(state, board); }

static void print_line(void *context, const char *line) {
    printf("%s %s\n", ((const instance *)context)->path, line);
}

static void end_all_runs(void) {
    bool failed = false;
    for (instance *each = instances; each; each = each->next) {
        end_hdl_run(each->state, print_line, each);
        failed |= each->stop_on_error && tm16_hdl_errors(each->state);
    }
    fflush(NULL);
    if (failed) {
        _exit(1);
    }
}

void tm16_ghdl_watch(long long *state, const char *path, int stop_on_error) {
    instance *added = calloc(1, sizeof *added + strlen(path) + 1);
    if (!added || (!instances && atexit(end_all_runs) != 0)) {
        fputs("tm16_model: out of memory\n", stderr);
        exit(2);
    }
    added->state = state;
    added->stop_on_error = stop_on_error;
    memcpy(added->path, path, strlen(path) + 1);
    instance **end = &instances;
    while (*end) {
        end = &(*end)->next;
    }
    *end = added;
}
