/* Windows has no stream into memory, so the text goes by way of a scratch file. Making one is slow,
 * and a report makes thousands of short texts, so the files are kept for the next. */
#include "base/memory.h"

#include <io.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "base/file_calls.h"

enum { MOST_SPARES = 4 };

static _Thread_local FILE *spares[MOST_SPARES];
static _Thread_local size_t spare_count;

static _Noreturn void give_up(void) {
    cleanup_now();
    fputs("error: cannot write a temporary file; set TMP to a folder with free space\n", stderr);
    fflush(stderr);
    _Exit(2);
}

FILE *text_buffer_open(text_buffer *buffer) {
    *buffer = (text_buffer){0};
    if (spare_count) {
        buffer->file = spares[--spare_count];
        return buffer->file;
    }
    int fd = open_scratch();
    buffer->file = fd < 0 ? NULL : _fdopen(fd, "w+b");
    if (!buffer->file) {
        give_up();
    }
    return buffer->file;
}

char *text_buffer_close(text_buffer *buffer) {
    FILE *file = buffer->file;
    if (fflush(file) != 0 || ferror(file)) {
        give_up();
    }
    buffer->size = (size_t)_ftelli64(file);
    buffer->text = allocate(buffer->size + 1);
    rewind(file);
    if (fread(buffer->text, 1, buffer->size, file) != buffer->size) {
        give_up();
    }
    rewind(file);
    if (spare_count < MOST_SPARES) {
        spares[spare_count++] = file;
    } else {
        fclose(file);
    }
    return buffer->text;
}
