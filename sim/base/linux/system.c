/* Linux's answers to system.h. */
#include "base/system.h"

#include <errno.h>
#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/files.h"
#include "base/memory.h"

void start_command(int *argc, char ***argv) { /* NOLINT(readability-non-const-parameter) */
    (void)argc;
    (void)argv;
    cleanup_install();
}

bool can_start_programs(void) { return true; }

bool refuse_on_this_system(const char *file, const char *what, sim_error *error) {
    return FAIL_AT(error, file, 0, "%s is not in this build", what);
}

int sleep_in_real_time(const struct timespec *length, struct timespec *left) {
    return clock_nanosleep(CLOCK_MONOTONIC, 0, length, left);
}

long own_process_id(void) { return getpid(); }

bool take_from_environment(const char *name) {
    bool was_set = getenv(name);
    unsetenv(name);
    return was_set;
}

double wall_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

size_t count_cores(void) {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0) {
        return 1;
    }
    return (size_t)CPU_COUNT(&cores);
}

const char *own_name(void) { return program_invocation_name; }

char *path_beside_self(const char *name) {
    char self[PATH_MAX] = "";
    if (readlink("/proc/self/exe", self, sizeof self - 1) <= 0) {
        return path_beside(own_name(), name);
    }
    return path_beside(self, name);
}

char *find_helper(const char *name) {
    char *beside = path_beside_self(name);
    if (access(beside, X_OK) == 0) {
        return beside;
    }
    free(beside);
    return copy_string(name);
}
