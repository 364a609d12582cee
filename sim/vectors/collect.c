/* Finding the vector files under a folder. */
#include "vectors/vector.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/strings.h"

/* The folders that we are inside, so that a link cannot lead in a circle. */
typedef struct ancestor {
    struct stat status;
    const struct ancestor *parent;
} ancestor;

static bool collect_path(const loader *from, const ancestor *parent, vector ***tail);

static bool is_its_own_ancestor(const ancestor *folder) {
    for (const ancestor *above = folder->parent; above; above = above->parent) {
        if (above->status.st_ino == folder->status.st_ino &&
            above->status.st_dev == folder->status.st_dev) {
            return true;
        }
    }
    return false;
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static const char *path_inside(arena *pool, const char *folder, const char *name) {
    size_t size = strlen(folder) + strlen(name) + 2;
    char *path = arena_allocate(pool, size);
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    append(path, size, "%s%s%s", folder, slash, name);
    return path;
}

static bool collect_folder(const loader *from, const ancestor *self, vector ***tail) {
    struct dirent **entries = NULL;
    int count = scandir(from->path, &entries, is_visible, alphasort);
    if (count < 0) {
        return FAIL_AT(from->error, from->path, 0, "cannot list it: %s", strerror(errno));
    }
    bool ok = true;
    for (int i = 0; i < count && ok; i++) {
        loader inside = *from;
        inside.path = path_inside(from->pool, from->path, entries[i]->d_name);
        ok = collect_path(&inside, self, tail);
    }
    for (int i = 0; i < count; i++) {
        free(entries[i]);
    }
    free(entries);
    return ok;
}

/* A file that the user names must be a vector. In a folder, the others are passed over. */
static bool collect_path(const loader *from, const ancestor *parent, vector ***tail) {
    ancestor self = {.parent = parent};
    bool in_a_folder = parent != NULL;
    bool is_folder = stat(from->path, &self.status) == 0 && S_ISDIR(self.status.st_mode);
    if (is_folder && is_its_own_ancestor(&self)) {
        return true;
    }
    if (is_folder) {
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
