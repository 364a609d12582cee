/* Coroutines on the C library's contexts. */
#include "base/coroutine.h"

#include <stdlib.h>
#include <ucontext.h>

#include "base/memory.h"

enum { STACK_SIZE = 1 << 20 };

struct coroutine {
    ucontext_t context;
    void *stack;
};

static void prepare(coroutine *fresh, void (*body)(void)) {
    getcontext(&fresh->context);
    fresh->context.uc_stack = (stack_t){.ss_sp = fresh->stack, .ss_size = STACK_SIZE};
    makecontext(&fresh->context, body, 0);
}

coroutine *coroutine_new(void (*body)(void)) {
    coroutine *fresh = allocate(sizeof *fresh);
    if (body) {
        fresh->stack = allocate(STACK_SIZE);
        prepare(fresh, body);
    }
    return fresh;
}

void coroutine_switch(coroutine *from, coroutine *to) { swapcontext(&from->context, &to->context); }

void coroutine_free(coroutine *done) {
    if (done) {
        free(done->stack);
    }
    free(done);
}
