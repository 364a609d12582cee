/* A log that is written once and read back in order. Past 64 KB it moves to a scratch file, so
 * memory does not grow with the length of a run. */
#ifndef SIM_SPOOL_H
#define SIM_SPOOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct spool {
    char *tail; /* what is not yet in the file */
    size_t tail_size, capacity;
    uint64_t file_size;
    int fd;
    bool has_file;
    int failure; /* the errno of a write that failed */
} spool;

void spool_write(spool *log, const void *bytes, size_t size);
void spool_free(spool *log);
static inline uint64_t spool_size(const spool *log) { return log->file_size + log->tail_size; }

typedef struct spool_reader {
    const spool *log;
    uint64_t offset; /* of the end of `buffer` in the log */
    size_t at, size;
    char buffer[8192];
} spool_reader;

/* Start with `spool_reader reader = {.log = &log}`. False at the end. */
bool spool_read(spool_reader *reader, void *bytes, size_t size);

#endif
