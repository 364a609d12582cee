/* The signal handlers that run the hooks of cleanup.h. */
#include "base/cleanup.h"

#include <signal.h>
#include <stdlib.h>

#include "base/error.h"

static void on_fatal_signal(int number) {
    cleanup_now();
    raise(number);
}

void cleanup_install(void) {
    static const int fatal[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT,
                                SIGPIPE, SIGABRT, SIGSEGV, SIGBUS};
    struct sigaction action = {.sa_handler = on_fatal_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction before;
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL) {
            sigaction(fatal[i], &action, NULL);
        }
    }
    signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and is reported */
    atexit(cleanup_now);
}
