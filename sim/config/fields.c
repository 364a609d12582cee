/* Reading values out of the tree, each with an error that says where and what to write. */
#include "config/tree.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "base/units.h"

enum { MOST_KEYS = 256 };

bool fail_at_node(const loader *from, const node *at) {
    error_locate(from->error, from->path, at->line);
    return false;
}

static bool unknown_word(const loader *from, const node *at, const char *complaint,
                         const char *allowed) {
    char words[400] = "";
    char list[600] = "";
    append(words, sizeof words, "%s", allowed);
    for (char *rest = words; rest;) {
        const char *word = split_off(&rest, ' ');
        if (looks_like(at->text, word)) {
            return FAIL_NODE(from, at, "'%.60s' %s" HELP "did you mean '%s'?", at->text, complaint,
                             word);
        }
        append_item(list, sizeof list, word);
    }
    return FAIL_NODE(from, at, "'%.60s' %s" HELP "use one of: %s", at->text, complaint, list);
}

bool read_open_map(const loader *from, const node *at, const char *what) {
    if (at->kind != NODE_MAP || map_size(at) > MOST_KEYS) {
        return FAIL_NODE(from, at,
                         "%s must be a map of up to %d keys" HELP
                         "write 'key: value', with a space after the colon",
                         what, MOST_KEYS);
    }
    for (size_t i = 0; i < map_size(at); i++) {
        const node *key = map_key(at, i);
        if (key->kind != NODE_TEXT) {
            return FAIL_NODE(from, key, "a key of %s must be plain text", what);
        }
        for (size_t before = 0; before < i; before++) {
            if (same_text(map_key(at, before)->text, key->text)) {
                return FAIL_NODE(from, key,
                                 "the key '%.60s' is given twice in %s" HELP
                                 "remove one; line %u has the other",
                                 key->text, what, map_key(at, before)->line);
            }
        }
    }
    return true;
}

bool read_map(const loader *from, const node *at, const char *what, const char *allowed) {
    if (!read_open_map(from, at, what)) {
        return false;
    }
    for (size_t i = 0; i < map_size(at); i++) {
        if (!is_one_of(map_key(at, i)->text, allowed)) {
            char complaint[80] = "";
            append(complaint, sizeof complaint, "is an unknown key in %s", what);
            return unknown_word(from, map_key(at, i), complaint, allowed);
        }
    }
    return true;
}

const node *field_of(const node *map, const char *key) {
    if (map->kind != NODE_MAP) {
        return NULL;
    }
    for (size_t i = 0; i < map_size(map); i++) {
        if (same_text(map_key(map, i)->text, key)) {
            return map_value(map, i);
        }
    }
    return NULL;
}

bool require_text(const loader *from, const node *at) {
    if (at->kind != NODE_TEXT) {
        return FAIL_NODE(from, at,
                         "found a %s where one value belongs" HELP
                         "put quotes round text that has brackets or a colon",
                         at->kind == NODE_MAP ? "map" : "list");
    }
    return true;
}

bool require_texts(const loader *from, const node *list) {
    for (size_t i = 0; i < list_size(list); i++) {
        if (!require_text(from, list_item(list, i))) {
            return false;
        }
    }
    return true;
}

bool read_name(const loader *from, const node *at, char *out, size_t size) {
    if (!*at->text || strlen(at->text) >= size) {
        return FAIL_NODE(from, at, "a name must have 1 to %zu bytes", size - 1);
    }
    snprintf(out, size, "%s", at->text);
    return true;
}

bool read_text(const loader *from, const node *at, const char **out) {
    *out = at->text;
    return require_text(from, at);
}

bool read_flag(const loader *from, const node *at, bool *out) {
    if (!require_text(from, at)) {
        return false;
    }
    *out = is_one_of(at->text, "true on yes 1");
    if (!*out && !is_one_of(at->text, "false off no 0")) {
        return FAIL_NODE(from, at,
                         "'%.60s' is neither on nor off" HELP "write on, off, true or false",
                         at->text);
    }
    return true;
}

bool read_count(const loader *from, const node *at, uint64_t least, uint64_t most, uint64_t *out) {
    if (!require_text(from, at)) {
        return false;
    }
    if (!parse_count(at->text, most, out, from->error) || *out < least) {
        return FAIL_NODE(from, at, "'%.60s' is not a whole number from %" PRIu64 " to %" PRIu64,
                         at->text, least, most);
    }
    return true;
}

bool read_choice(const loader *from, const node *at, const char *choices, unsigned *out) {
    if (!require_text(from, at)) {
        return false;
    }
    int index = find_word(at->text, choices);
    if (index < 0) {
        return unknown_word(from, at, "is not a choice here", choices);
    }
    *out = (unsigned)index;
    return true;
}

/* Backslashes are taken as slashes, so that a vector saved on Windows runs here. */
bool read_path(const loader *from, const node *at, const char **out) {
    if (!require_text(from, at)) {
        return false;
    }
    if (!*at->text) {
        return FAIL_NODE(from, at, "the path is empty");
    }
    const char *text = strcmp(at->text, "-") == 0 ? "./-" : at->text;
    char *path = path_beside(from->path, text);
    for (char *own = path + strlen(path) - strlen(text); *own; own++) {
        if (*own == '\\') {
            *own = '/';
        }
    }
    *out = arena_string(from->pool, path, strlen(path));
    free(path);
    return true;
}
