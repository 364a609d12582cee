/* Starting, awaiting and ending child processes. */
#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/system.h"

enum { MOST_FDS = 8 };

typedef struct child_request {
    const char *const *argv;
    const int *fds;
    size_t fd_count;
    char **environment;
    pid_t group; /* 0 for one of its own */
    bool outlives_us;
} child_request;

bool open_pipe(int ends[2]) { return pipe2(ends, O_CLOEXEC) == 0; }

bool becomes_readable(int fd, int seconds) {
    struct pollfd watched = {.fd = fd, .events = POLLIN};
    return poll(&watched, 1, 1000 * seconds) != 0;
}

/* Returns only on failure. Descriptors go by way of high numbers, so none overwrites another. */
static void become(const child_request *asked, pid_t parent) {
    if (!asked->outlives_us && (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)) {
        return;
    }
    setpgid(0, asked->group); /* Ctrl-C is for us */
    int high[MOST_FDS];
    for (size_t i = 0; i < asked->fd_count; i++) {
        int fd = asked->fds[i];
        if (fd < 0) {
            fd = open("/dev/null", O_RDWR | O_CLOEXEC);
        }
        high[i] = fcntl(fd, F_DUPFD_CLOEXEC, MOST_FDS);
    }
    for (size_t i = 0; i < asked->fd_count; i++) {
        if (dup2(high[i], (int)i) < 0) {
            return;
        }
    }
    environ = asked->environment;
    execvp(asked->argv[0], (char *const *)asked->argv);
}

static pid_t start_child(const child_request *asked) {
    int report[2]; /* closed by a successful exec; carries errno otherwise */
    if (!open_pipe(report)) {
        return -1;
    }
    pid_t parent = getpid();
    pid_t child = fork();
    int failure = errno;
    if (child == 0) {
        int to_parent = fcntl(report[1], F_DUPFD_CLOEXEC, MOST_FDS);
        become(asked, parent);
        failure = errno;
        write_all(to_parent, &failure, sizeof failure);
        _exit(127);
    }
    close(report[1]);
    if (child > 0 && read(report[0], &failure, sizeof failure) > 0) {
        process_stop(child);
        child = -1;
    }
    close(report[0]);
    errno = failure;
    return child;
}

pid_t process_start(const char *const *argv, const int *fds, size_t fd_count) {
    return start_child(&(child_request){argv, fds, fd_count, environ});
}

bool process_succeeded(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return false;
        }
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

void process_stop(pid_t child) {
    if (child > 0) {
        kill(child, SIGKILL);
        process_succeeded(child);
    }
}

static char *read_to_end(int fd) {
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    char block[4096];
    for (ssize_t count = 0; (count = read(fd, block, sizeof block)) > 0;) {
        fwrite(block, 1, (size_t)count, out);
    }
    return text_buffer_close(&buffer);
}

/* A child that is not in the terminal's foreground must not write to it, so we do that. */
static void show_errors(int fd) {
    lseek(fd, 0, SEEK_SET);
    char *text = read_to_end(fd);
    fputs(text, stderr);
    free(text);
}

static char *collect_output(const char *const *argv, int input, int errors, bool *succeeded) {
    int output[2];
    if (!open_pipe(output)) {
        return NULL;
    }
    pid_t child = process_start(argv, (int[]){input, output[1], errors}, 3);
    close(output[1]);
    char *text = NULL;
    if (child > 0) {
        text = read_to_end(output[0]);
        *succeeded = process_succeeded(child);
    }
    close(output[0]);
    return text;
}

char *process_output(const char *const *argv, const char *input, bool shows_errors,
                     bool *succeeded) {
    int files[] = {open_scratch(), open_scratch()};
    char *text = NULL;
    if (files[0] >= 0 && files[1] >= 0 && write_all(files[0], input, strlen(input))) {
        lseek(files[0], 0, SEEK_SET);
        text = collect_output(argv, files[0], files[1], succeeded);
    }
    if (text && shows_errors) {
        show_errors(files[1]);
    }
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (files[i] >= 0) {
            close(files[i]);
        }
    }
    return text;
}

/* The caller frees the list, but not its strings. */
static char **environment_with(const char *setting) {
    size_t count = 0;
    while (environ[count]) {
        count++;
    }
    char **list = allocate((count + 2) * sizeof *list);
    list[0] = (char *)setting;
    memcpy(list + 1, environ, count * sizeof *list);
    return list;
}

bool group_start(process_group *group, const char *const *argv, const int *fds, size_t fd_count,
                 const char *setting) {
    static const char *const warden[] = {"/bin/sh", "-c", "read line; kill -9 0", NULL};
    int lifeline[2];
    if (!open_pipe(lifeline)) {
        return false;
    }
    pid_t leader = start_child(
        &(child_request){warden, (int[]){lifeline[0], -1, -1}, 3, environ, .outlives_us = true});
    close(lifeline[0]);
    if (leader < 0) {
        close(lifeline[1]);
        return false;
    }
    char **environment = environment_with(setting);
    pid_t child = start_child(&(child_request){argv, fds, fd_count, environment, leader});
    free(environment);
    *group = (process_group){child, leader, lifeline[1]};
    return child > 0;
}

static bool has_ended(pid_t child) {
    siginfo_t details = {0};
    return waitid(P_PID, (id_t)child, &details, WEXITED | WNOHANG | WNOWAIT) != 0 || details.si_pid;
}

process_end group_stop(process_group *group, int seconds) {
    if (!group->warden) {
        return (process_end){0};
    }
    double deadline = wall_clock() + seconds;
    while (group->child > 0 && !has_ended(group->child) && wall_clock() < deadline) {
        poll(NULL, 0, 1);
    }
    kill(-group->warden, SIGKILL);
    int status = 0;
    if (group->child > 0) {
        kill(group->child, SIGKILL); /* it may have left the group */
        waitpid(group->child, &status, 0);
    }
    process_stop(group->warden);
    close(group->lifeline);
    *group = (process_group){0};
    if (WIFSIGNALED(status)) {
        return (process_end){.signal = WTERMSIG(status)};
    }
    return (process_end){.status = WEXITSTATUS(status)};
}
