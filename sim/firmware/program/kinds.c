/* Tells a program, a sketch and a script from an MCU's binary. */
#include "firmware/program/program.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "firmware/link/protocol.h"
#include "firmware/program/sketch.h"

enum { LARGEST_PROGRAM = 1 << 30 };

/* Only a file that has our link in it is ever run. */
static bool is_linked_to_a_shim(const char *file) {
    char *bytes = NULL;
    size_t size = 0;
    sim_error error;
    if (!is_regular_file(file) || !read_whole(file, LARGEST_PROGRAM, &bytes, &size, &error)) {
        return false;
    }
    bool is_linked = is_elf(bytes, size) &&
                     find_bytes(bytes, size, PROGRAM_LINK_VARIABLE, sizeof PROGRAM_LINK_VARIABLE);
    free(bytes);
    return is_linked;
}

program_kind program_kind_of(const char *file) {
    if (has_extension(file, SKETCH_EXTENSIONS) || is_folder(file)) {
        return SKETCH;
    }
    if (has_extension(file, "py")) {
        return SCRIPT;
    }
    return is_linked_to_a_shim(file) ? LINKED_PROGRAM : NO_PROGRAM;
}

const char *program_title(program_kind kind) {
    static const char *const titles[] = {"firmware", "program", "sketch", "script"};
    return titles[kind];
}
