/* A spool's tail in memory, and its overflow in a scratch file. */
#include "base/spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/memory.h"
#include "base/numbers.h"

enum { SMALL_TAIL = 1024, FULL_TAIL = 65536 };

static void enlarge_tail(spool *log) {
    log->capacity = log->capacity ? 8 * log->capacity : SMALL_TAIL;
    char *larger = allocate(log->capacity);
    if (log->tail) {
        memcpy(larger, log->tail, log->tail_size);
    }
    free(log->tail);
    log->tail = larger;
}

static bool write_tail(spool *log) {
    if (!log->has_file) {
        log->fd = open_scratch();
        log->has_file = log->fd >= 0;
    }
    return log->has_file && write_all(log->fd, log->tail, log->tail_size);
}

static void make_room(spool *log) {
    if (log->capacity < FULL_TAIL) {
        enlarge_tail(log);
        return;
    }
    if (!log->failure && !write_tail(log)) {
        log->failure = errno;
    }
    log->file_size += log->tail_size;
    log->tail_size = 0;
}

/* Records are smaller than SMALL_TAIL. */
void spool_write(spool *log, const void *bytes, size_t size) {
    if (log->capacity - log->tail_size < size) {
        make_room(log);
    }
    memcpy(log->tail + log->tail_size, bytes, size);
    log->tail_size += size;
}

void spool_free(spool *log) {
    if (log->has_file) {
        close_file(log->fd);
    }
    free(log->tail);
    *log = (spool){0};
}

static bool refill(spool_reader *reader) {
    const spool *log = reader->log;
    uint64_t left = spool_size(log) - reader->offset;
    reader->at = 0;
    reader->size = (size_t)LESSER(left, sizeof reader->buffer);
    if (reader->offset < log->file_size) {
        int64_t got = read_at(log->fd, reader->buffer, reader->size, reader->offset);
        reader->size = got > 0 ? (size_t)got : 0;
    } else if (left) {
        memcpy(reader->buffer, log->tail + (reader->offset - log->file_size), reader->size);
    }
    reader->offset += reader->size;
    return reader->size > 0;
}

bool spool_read(spool_reader *reader, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        if (reader->at == reader->size && !refill(reader)) {
            return false;
        }
        size_t held = reader->size - reader->at;
        size_t step = LESSER(size - done, held);
        memcpy((char *)bytes + done, reader->buffer + reader->at, step);
        reader->at += step;
        done += step;
    }
    return true;
}
