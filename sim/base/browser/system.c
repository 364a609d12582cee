/* A browser's answers to system.h and terminal.h. It has one thread, and no console. */
#include "base/system.h"

#include <emscripten.h>
#include <sys/stat.h>

#include "base/terminal.h"

void start_command(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    umask(S_IWGRP | S_IWOTH); /* Emscripten starts with one that lets nobody read a new file */
}

bool can_start_programs(void) { return false; }

bool refuse_on_this_system(const char *file, const char *what, sim_error *error) {
    return FAIL_AT(error, file, 0,
                   "a browser cannot do %s" HELP
                   "use the tm16sim command on Linux, which takes the same files and options",
                   what);
}

double wall_clock(void) { return emscripten_get_now() / 1000; }
size_t count_cores(void) { return 1; }
const char *own_name(void) { return "tm16sim"; }

bool is_a_terminal(FILE *stream) {
    (void)stream;
    return false;
}

bool terminal_takes_colour(void) { return false; }
