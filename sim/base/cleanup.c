/* The list of hooks. Each system has its own way to run it when the program is cut short. */
#include "base/cleanup.h"

#include <stdlib.h>

#include "base/error.h"

static void (*volatile hooks[4])(void);

void cleanup_add(void (*hook)(void)) {
    for (size_t i = 0; i < COUNT_OF(hooks); i++) {
        if (!hooks[i] || hooks[i] == hook) {
            hooks[i] = hook;
            return;
        }
    }
    abort();
}

void cleanup_now(void) {
    for (size_t i = 0; i < COUNT_OF(hooks) && hooks[i]; i++) {
        hooks[i]();
    }
}
