/* Checked allocation, growing arrays and arenas. */
#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/cleanup.h"
#include "base/numbers.h"

void out_of_memory(void) {
    cleanup_now();
    fputs("error: out of memory\n", stderr);
    fflush(stderr);
    _Exit(2);
}

void *allocate(size_t size) {
    void *block = calloc(1, size ? size : 1);
    if (!block) {
        out_of_memory();
    }
    return block;
}

char *copy_string(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(allocate(size), text, size);
}

/* The capacity is the next power of two, so it need not be stored. */
void *grow(void *array, size_t count, size_t item_size) {
    bool is_full = (count & (count - 1)) == 0;
    if (is_full) {
        size_t room = count ? 2 * count : 1;
        array = count < SIZE_MAX / 2 / item_size ? realloc(array, room * item_size) : NULL;
        if (!array) {
            out_of_memory();
        }
    }
    memset((char *)array + count * item_size, 0, item_size);
    return array;
}

char *align_for_reading(char *place) {
    size_t past = (uintptr_t)place % BLOCK_ALIGNMENT;
    return past ? place + (BLOCK_ALIGNMENT - past) : place;
}

struct arena_block {
    struct arena_block *previous;
    size_t used, capacity;
    max_align_t data[];
};

void *arena_allocate(arena *pool, size_t size) {
    enum { BLOCK_SIZE = 4096 };
    size = (size + _Alignof(max_align_t) - 1) / _Alignof(max_align_t) * _Alignof(max_align_t);
    struct arena_block *block = pool->last;
    if (!block || block->capacity - block->used < size) {
        size_t capacity = GREATER(size, BLOCK_SIZE);
        block = allocate(sizeof *block + capacity);
        block->previous = pool->last;
        block->capacity = capacity;
        pool->last = block;
    }
    block->used += size;
    return (char *)block->data + block->used - size;
}

char *arena_string(arena *pool, const char *text, size_t length) {
    return memcpy(arena_allocate(pool, length + 1), text, length);
}

void arena_free(arena *pool) {
    while (pool->last) {
        struct arena_block *previous = pool->last->previous;
        free(pool->last);
        pool->last = previous;
    }
}
