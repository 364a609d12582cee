/* Coroutines on Windows' fibers. */
#include "base/coroutine.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/windows/wide.h"

enum { STACK_SIZE = 1 << 20 };

struct coroutine {
    void *fiber;
    void (*body)(void);
};

static void WINAPI enter(void *context) { ((coroutine *)context)->body(); }

/* A thread becomes a fiber once, and stays one. */
static void *own_fiber(void) {
    static void *first;
    if (!first) {
        first = ConvertThreadToFiber(NULL);
    }
    return first;
}

coroutine *coroutine_new(void (*body)(void)) {
    coroutine *fresh = allocate(sizeof *fresh);
    fresh->body = body;
    fresh->fiber = body ? CreateFiberEx(0, STACK_SIZE, 0, enter, fresh) : own_fiber();
    if (!fresh->fiber) {
        out_of_memory();
    }
    return fresh;
}

void coroutine_switch(coroutine *from, coroutine *to) {
    if (from != to) {
        SwitchToFiber(to->fiber);
    }
}

void coroutine_free(coroutine *done) {
    if (done && done->body) {
        DeleteFiber(done->fiber);
    }
    free(done);
}
