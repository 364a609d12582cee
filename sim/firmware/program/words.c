/* Lists of words and of paths, for command lines. */
#include "firmware/program/program.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "base/system.h"

void add_word(arena *pool, word_list *list, const char *word) {
    if (list->count + 1 >= list->room) {
        list->room = 2 * list->room + 8;
        const char **items = arena_allocate(pool, list->room * sizeof *items);
        for (size_t i = 0; i < list->count; i++) {
            items[i] = list->items[i];
        }
        list->items = items;
    }
    list->items[list->count++] = word;
}

bool has_word(const word_list *list, const char *word) {
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i], word) == 0) {
            return true;
        }
    }
    return false;
}

char *format_word(arena *pool, const char *format, ...) {
    text_buffer buffer;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(text_buffer_open(&buffer), format, arguments);
    va_end(arguments);
    char *text = text_buffer_close(&buffer);
    char *word = arena_string(pool, text, strlen(text));
    free(text);
    return word;
}

word_list list_folder(arena *pool, const char *folder) {
    word_list paths = {0};
    name_list names;
    list_visible_names(folder, &names);
    for (size_t i = 0; i < names.count; i++) {
        add_word(pool, &paths, format_word(pool, "%s/%s", folder, names.items[i]));
    }
    name_list_free(&names);
    return paths;
}

/* A build folder has the installed layout under kit/. */
static const char *kit_path(arena *pool, const char *folder, const char *name) {
    char *prefix = path_beside_self("kit");
    if (!is_folder(prefix)) {
        free(prefix);
        prefix = path_beside_self(KIT_PREFIX_FROM_COMMAND);
    }
    const char *path = format_word(pool, "%s/%s/%s", prefix, folder, name);
    free(prefix);
    return path;
}

const char *kit_header_path(arena *pool, const char *name) {
    return kit_path(pool, KIT_HEADERS, name);
}

const char *kit_library_path(arena *pool, const char *name) {
    return kit_path(pool, KIT_LIBRARIES, name);
}
