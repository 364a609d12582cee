/* Preloaded by a test: fails the allocation whose number is in FAIL_AT. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

static bool fails(void) {
    static long calls;
    const char *chosen = getenv("FAIL_AT");
    bool now = chosen && calls++ == strtol(chosen, NULL, 10);
    errno = now ? ENOMEM : errno;
    return now;
}

void *malloc(size_t size) { return fails() ? NULL : __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return fails() ? NULL : __libc_calloc(count, size); }
void *realloc(void *block, size_t size) { return fails() ? NULL : __libc_realloc(block, size); }
