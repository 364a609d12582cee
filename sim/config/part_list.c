/* Reading lists of parts. */
#include "config/part_list.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "config/part_file.h"

const tm16_part *find_known_part(const char *name, sim_error *error) {
    const tm16_part *part = tm16_find_part(name);
    if (part) {
        return part;
    }
    char advice[400];
    bool is_known = tm16_suggest_part(name, advice, sizeof advice);
    const char *slip = NULL;
    for (size_t i = 0; !is_known && !slip && tm16_part_at(i); i++) {
        slip = looks_like(name, tm16_part_at(i)->name) ? tm16_part_at(i)->name : NULL;
    }
    error_set(error, NULL, 0, "there is no part called '%.60s'" HELP, name);
    if (slip) {
        append(error->text, sizeof error->text, "did you mean %s? If not, ", slip);
    }
    append(error->text, sizeof error->text, "%s", advice);
    return NULL;
}

bool is_named_as_yaml(const char *path) { return has_extension(path, "yaml yml"); }

const tm16_part *find_part(const char *name, sim_error *error) {
    return is_named_as_yaml(name) ? part_load(name, error) : find_known_part(name, error);
}

bool add_part(part_list *parts, const tm16_part *part, sim_error *error) {
    for (size_t i = 0; i < parts->count; i++) {
        if (parts->items[i] == part) {
            return true;
        }
    }
    if (parts->count == COUNT_OF(parts->items)) {
        return FAIL(error, "more than %zu parts are named" HELP "run them in two goes",
                    COUNT_OF(parts->items));
    }
    parts->items[parts->count++] = part;
    return true;
}

static bool add_from_table(part_list *parts, size_t count, sim_error *error) {
    for (size_t i = 0; i < count && tm16_part_at(i); i++) {
        if (!add_part(parts, tm16_part_at(i), error)) {
            return false;
        }
    }
    return true;
}

static bool add_named(part_list *parts, const char *name, sim_error *error) {
    if (same_text(name, "all")) {
        return add_from_table(parts, TM16_FIRST_PARTS, error);
    }
    if (same_text(name, "every")) {
        return add_from_table(parts, SIZE_MAX, error);
    }
    const tm16_part *part = find_part(name, error);
    return part && add_part(parts, part, error);
}

/* A file's own path may have a comma in it. */
bool parse_parts(const char *text, part_list *parts, sim_error *error) {
    if (is_named_as_yaml(text) && is_file(text)) {
        return add_named(parts, text, error);
    }
    char *list = copy_string(text);
    bool ok = true;
    for (char *rest = list; ok && rest;) {
        ok = add_named(parts, trim(split_off(&rest, ',')), error);
    }
    free(list);
    return ok;
}
