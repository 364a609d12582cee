/* A host whose machine runs in a helper. */
#include "firmware/link/remote.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/process.h"
#include "base/system.h"

typedef struct helper_host {
    remote far;
    const host_family *family;
    const char *file;
    pid_t child;
} helper_host;

static bool report_loss(const helper_host *helper, sim_error *error) {
    if (errno == ETIMEDOUT) {
        return FAIL_AT(error, helper->file, 0,
                       "the helper %s stopped answering for %d s" HELP
                       "check the mcu, and that the machine is not overloaded",
                       helper->family->helper, HELPER_PATIENCE_SECONDS);
    }
    return FAIL_AT(error, helper->file, 0,
                   "the emulator crashed while it ran this firmware" HELP "check the mcu");
}

static bool start_helper(helper_host *helper, sim_error *error) {
    int ends[2];
    if (open_socket_pair(ends)) {
        char *path = find_helper(helper->family->helper);
        const char *arguments[] = {path, NULL};
        int fds[] = {ends[1], -1, -1};
        helper->child = process_start(arguments, fds, COUNT_OF(fds));
        helper->far.link = ends[0];
        limit_waiting(ends[0], HELPER_PATIENCE_SECONDS);
        close(ends[1]);
        free(path);
    }
    if (helper->child <= 0) {
        return FAIL(error,
                    "%s firmware needs the helper %s, which is missing" HELP
                    "install the package %s, and build again",
                    helper->family->title, helper->family->helper, helper->family->package);
    }
    return true;
}

static bool set_up(helper_host *helper, const host_request *asked, sim_error *error) {
    if (remote_set_up(&helper->far, asked, error)) {
        return !*error->text;
    }
    if (errno == ETIMEDOUT) {
        return report_loss(helper, error);
    }
    return FAIL(error,
                "the helper %s did not start" HELP
                "install the package %s, and the helper of this same build",
                helper->family->helper, helper->family->package);
}

static bool run_helper(host *self, tm16_time time, sim_error *error) {
    helper_host *helper = (helper_host *)self;
    return remote_run(&helper->far, time) || report_loss(helper, error);
}

static void describe_helper(host *self, mcu_status *status) {
    remote_get_status((remote *)self, true, status);
}

static void log_helper_pins(host *self, pin_log *log) {
    remote_get_pins((remote *)self, true, log);
}

static void close_helper(host *self) {
    helper_host *helper = (helper_host *)self;
    process_stop(helper->child);
    remote_close(&helper->far);
    free(helper);
}

host *open_helper_host(const host_request *asked, session *run, sim_error *error) {
    static const host_calls calls = {run_helper, describe_helper, log_helper_pins, close_helper};
    helper_host *helper = allocate(sizeof *helper);
    remote_start(&helper->far, &calls, run);
    helper->family = asked->family;
    helper->file = asked->file;
    if (!start_helper(helper, error) || !set_up(helper, asked, error)) {
        close_helper(&helper->far.base);
        return NULL;
    }
    return &helper->far.base;
}
