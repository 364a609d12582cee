/* Telling an FST file. */
#include "captures/formats/fst.h"

#include <string.h>

/* A header block of 329 bytes, or the block that wraps a whole packed file. */
static bool fst_recognises(const char *head, size_t size) {
    enum { SHORTEST_START = 19 };
    if (size < SHORTEST_START) {
        return false;
    }
    bool is_plain = memcmp(head, "\0\0\0\0\0\0\0\x01\x49", 9) == 0;
    bool is_wrapped = memcmp(head, "\xFE\0\0\0", 4) == 0;
    return is_plain || is_wrapped;
}

const reader fst_reader = {fst_recognises, fst_open, NULL, NULL};
