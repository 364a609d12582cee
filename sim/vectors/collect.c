/* Finding the vector files under a folder. */
#include "vectors/vector.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/strings.h"

/* The folders that we are inside, so that a link cannot lead in a circle. */
typedef struct ancestor {
    file_facts facts;
    const struct ancestor *parent;
} ancestor;

static bool collect_path(const loader *from, const ancestor *parent, vector ***tail);

static bool is_its_own_ancestor(const ancestor *folder) {
    for (const ancestor *above = folder->parent; above; above = above->parent) {
        if (is_the_same_file(above->facts, folder->facts)) {
            return true;
        }
    }
    return false;
}

static const char *path_inside(arena *pool, const char *folder, const char *name) {
    size_t size = strlen(folder) + strlen(name) + 2;
    char *path = arena_allocate(pool, size);
    const char *slash = *name_in_path(folder) ? "/" : "";
    append(path, size, "%s%s%s", folder, slash, name);
    return path;
}

static bool collect_folder(const loader *from, const ancestor *self, vector ***tail) {
    name_list names = {0};
    if (!list_visible_names(from->path, &names)) {
        return FAIL_AT(from->error, from->path, 0, "cannot list it: %s", strerror(errno));
    }
    bool ok = true;
    for (size_t i = 0; i < names.count && ok; i++) {
        loader inside = *from;
        inside.path = path_inside(from->pool, from->path, names.items[i]);
        ok = collect_path(&inside, self, tail);
    }
    name_list_free(&names);
    return ok;
}

/* A file that the user names must be a vector. In a folder, the others are passed over. */
static bool collect_path(const loader *from, const ancestor *parent, vector ***tail) {
    ancestor self = {facts_of_path(from->path), parent};
    bool in_a_folder = parent != NULL;
    bool holds_files = self.facts.kind == A_FOLDER;
    if (holds_files && is_its_own_ancestor(&self)) {
        return true;
    }
    if (holds_files) {
        return collect_folder(from, &self, tail);
    }
    if (in_a_folder && !is_named_as_yaml(from->path)) {
        return true;
    }
    return vectors_load(from, in_a_folder, tail);
}

bool vectors_collect(const loader *from, vector ***tail) {
    vector **before = *tail;
    if (!collect_path(from, NULL, tail)) {
        return false;
    }
    if (*tail == before) {
        return FAIL_AT(from->error, from->path, 0,
                       "the folder holds no vectors" HELP "their names must end in .yaml or .yml");
    }
    return true;
}
