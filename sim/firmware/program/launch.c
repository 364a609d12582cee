/* Finds the command that starts a program, a sketch or a script. */
#include "firmware/program/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "firmware/program/sketch.h"

/* So that it is taken neither for an option, nor for a name on PATH. */
static const char *as_a_path(arena *pool, const char *file) {
    return *file == '/' ? file : format_word(pool, "./%s", file);
}

static bool launch_script(const char *file, program_launch *launch, sim_error *error) {
    arena *pool = &launch->pool;
    int fd = -1;
    if (!open_input(file, &fd, error)) {
        return false;
    }
    close(fd);
    const char *runner = kit_library_path(pool, "tm16/python/run_script.py");
    if (!is_file(runner)) {
        return FAIL(error,
                    "a script needs %s, which is missing" HELP "install the whole of tm16sim",
                    runner);
    }
    const char *chosen = getenv("PYTHON");
    add_word(pool, &launch->command, chosen && *chosen ? chosen : "python3");
    add_word(pool, &launch->command, "-uB");
    add_word(pool, &launch->command, runner);
    add_word(pool, &launch->command, file);
    return true;
}

bool prepare_launch(const firmware_spec *spec, program_launch *launch, sim_error *error) {
    if (launch->kind == SCRIPT) {
        return launch_script(spec->file, launch, error);
    }
    const char *program = launch->kind == SKETCH ? build_sketch(spec, error) : spec->file;
    if (!program) {
        return false;
    }
    add_word(&launch->pool, &launch->command, as_a_path(&launch->pool, program));
    return true;
}
