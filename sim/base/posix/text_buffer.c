/* Text that is written to memory. */
#include "base/memory.h"

FILE *text_buffer_open(text_buffer *buffer) {
    *buffer = (text_buffer){0};
    buffer->file = open_memstream(&buffer->text, &buffer->size);
    if (!buffer->file) {
        out_of_memory();
    }
    return buffer->file;
}

char *text_buffer_close(text_buffer *buffer) {
    if (fclose(buffer->file) != 0 || !buffer->text) {
        out_of_memory();
    }
    return buffer->text;
}
