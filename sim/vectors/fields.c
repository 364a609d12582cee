/* Reading values out of the tree, each with an error that says where and what to write. */
#include "vectors/tree.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "base/units.h"

enum { MOST_KEYS = 256 };

bool placed_at(const loader *from, const node *at, bool ok) {
    if (!ok) {
        error_locate(from->error, from->path, at->line);
    }
    return ok;
}

static bool unknown_word(const loader *from, const node *at, const char *complaint,
                         const char *allowed) {
    char words[400] = "";
    char list[600] = "";
    append(words, sizeof words, "%s", allowed);
    for (char *rest = words; rest;) {
        const char *word = strsep(&rest, " ");
        if (looks_like(at->text, word)) {
            return FAIL_NODE(from, at, "'%.60s' %s" HELP "did you mean '%s'?", at->text, complaint,
                             word);
        }
        append_item(list, sizeof list, word);
    }
    return FAIL_NODE(from, at, "'%.60s' %s" HELP "use one of: %s", at->text, complaint, list);
}

bool read_open_map(const loader *from, const node *at, const char *what) {
    if (at->kind != NODE_MAP || at->count / 2 > MOST_KEYS) {
        return FAIL_NODE(from, at,
                         "%s must be a map of up to %d keys" HELP
                         "write 'key: value', with a space after the colon",
                         what, MOST_KEYS);
    }
    for (size_t i = 0; i < at->count; i += 2) {
        const node *key = at->items[i];
        if (key->kind != NODE_TEXT) {
            return FAIL_NODE(from, key, "a key of %s must be plain text", what);
        }
        for (size_t before = 0; before < i; before += 2) {
            if (same_text(at->items[before]->text, key->text)) {
                return FAIL_NODE(from, key,
                                 "the key '%.60s' is given twice in %s" HELP
                                 "remove one; line %u has the other",
                                 key->text, what, at->items[before]->line);
            }
        }
    }
    return true;
}

bool read_map(const loader *from, const node *at, const char *what, const char *allowed) {
    if (!read_open_map(from, at, what)) {
        return false;
    }
    for (size_t i = 0; i < at->count; i += 2) {
        if (!is_one_of(at->items[i]->text, allowed)) {
            char complaint[80] = "";
            append(complaint, sizeof complaint, "is an unknown key in %s", what);
            return unknown_word(from, at->items[i], complaint, allowed);
        }
    }
    return true;
}

const node *field_of(const node *map, const char *key) {
    for (size_t i = 0; map->kind == NODE_MAP && i < map->count; i += 2) {
        if (same_text(map->items[i]->text, key)) {
            return map->items[i + 1];
        }
    }
    return NULL;
}

bool read_text(const loader *from, const node *at, const char **out) {
    *out = at->text;
    return at->kind == NODE_TEXT || FAIL_NODE(from, at,
                                              "found a %s where one value belongs" HELP
                                              "put quotes round text that has brackets or a colon",
                                              at->kind == NODE_MAP ? "map" : "list");
}

bool read_flag(const loader *from, const node *at, bool *out) {
    const char *text = NULL;
    *out = is_one_of(at->text, "true on yes 1");
    return read_text(from, at, &text) &&
           (*out || is_one_of(text, "false off no 0") ||
            FAIL_NODE(from, at, "'%.60s' is neither on nor off" HELP "write on, off, true or false",
                      text));
}

bool read_count(const loader *from, const node *at, uint64_t least, uint64_t most, uint64_t *out) {
    const char *text = NULL;
    return read_text(from, at, &text) &&
           ((parse_count(text, most, out, from->error) && *out >= least) ||
            FAIL_NODE(from, at, "'%.60s' is not a whole number from %" PRIu64 " to %" PRIu64, text,
                      least, most));
}

bool read_choice(const loader *from, const node *at, const char *choices, unsigned *out) {
    const char *text = NULL;
    if (!read_text(from, at, &text)) {
        return false;
    }
    if (!is_one_of(text, choices)) {
        return unknown_word(from, at, "is not a choice here", choices);
    }
    for (*out = 0; (choices = strchr(choices, ' ')) && is_one_of(text, ++choices);) {
        ++*out;
    }
    return true;
}

/* Backslashes are taken as slashes, so that a vector saved on Windows runs here. */
bool read_path(const loader *from, const node *at, const char **out) {
    const char *text = NULL;
    if (!read_text(from, at, &text) || !(*text || FAIL_NODE(from, at, "the path is empty"))) {
        return false;
    }
    char *path = path_beside(from->path, strcmp(text, "-") == 0 ? "./-" : text);
    for (char *slash = path + strlen(path) - strlen(text); (slash = strchr(slash, '\\'));) {
        *slash = '/';
    }
    *out = arena_string(from->pool, path, strlen(path));
    free(path);
    return true;
}
