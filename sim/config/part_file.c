/* A part file as a whole. */
#include "config/part_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "config/part_list.h"

#define PART_KEYS                                                                                  \
    "like name osc osc_min osc_max step_ticks ram_bytes modes power_on_mode grid_pins keys "       \
    "timing electrical"

enum { NAME_SIZE = 32 };

typedef struct kept_part {
    tm16_part part;
    char name[NAME_SIZE], summary[2 * NAME_SIZE];
    char *file;
    struct kept_part *next;
} kept_part;

static kept_part *kept_parts;

bool read_small_count(const loader *from, const node *at, unsigned least, unsigned most,
                      uint8_t *out) {
    uint64_t count = *out;
    if (at && !read_count(from, at, least, most, &count)) {
        return false;
    }
    *out = (uint8_t)count;
    return true;
}

bool read_optional_flag(const loader *from, const node *at, bool *out) {
    return !at || read_flag(from, at, out);
}

static const tm16_part *read_like(const loader *from, const node *root) {
    const node *like = field_of(root, "like");
    if (!like) {
        error_set(from->error, from->path, root->line,
                  "a part needs a 'like'" HELP "name the nearest known part, as in 'like: tm1628'");
        return NULL;
    }
    if (!require_text(from, like)) {
        return NULL;
    }
    const tm16_part *part = find_known_part(like->text, from->error);
    if (!part) {
        fail_at_node(from, like);
    }
    return part;
}

/* The file's own name, without its folder and its ending. */
static void name_after_file(const char *path, char name[NAME_SIZE]) {
    const char *stem = name_in_path(path);
    const char *dot = strrchr(stem, '.');
    size_t length = dot ? (size_t)(dot - stem) : strlen(stem);
    if (length == 0 || length >= NAME_SIZE) {
        append(name, NAME_SIZE, "own part");
    } else {
        append(name, NAME_SIZE, "%.*s", (int)length, stem);
    }
}

static bool read_part_name(const loader *from, const node *root, char name[NAME_SIZE]) {
    const node *given = field_of(root, "name");
    if (!given) {
        name_after_file(from->path, name);
        return true;
    }
    if (!require_text(from, given) || !read_name(from, given, name, NAME_SIZE)) {
        return false;
    }
    for (const char *at = name; *at; at++) {
        if ((unsigned char)*at < ' ') {
            return FAIL_NODE(from, given, "the name has a control character" HELP "remove it");
        }
    }
    return true;
}

static bool read_differences(const loader *from, const node *root, tm16_part *part) {
    const node *keys = field_of(root, "keys");
    const node *timing = field_of(root, "timing");
    const node *electrical = field_of(root, "electrical");
    if (!part_read_oscillator(from, root, part) || !part_read_display(from, root, part)) {
        return false;
    }
    if (keys && !part_read_keys(from, keys, part)) {
        return false;
    }
    if (timing && !part_read_timing(from, timing, part)) {
        return false;
    }
    return !electrical || part_read_electrical(from, electrical, part);
}

static const tm16_part *keep(const kept_part *draft, const char *path) {
    kept_part *kept = allocate(sizeof *kept);
    *kept = *draft;
    kept->file = copy_string(path);
    kept->part.name = kept->name;
    kept->part.summary = kept->summary;
    kept->part.file = kept->file;
    kept->next = kept_parts;
    kept_parts = kept;
    return &kept->part;
}

const tm16_part *part_from_tree(const loader *from, const node *root) {
    if (!read_map(from, root, "a part", PART_KEYS)) {
        return NULL;
    }
    const tm16_part *like = read_like(from, root);
    if (!like) {
        return NULL;
    }
    kept_part draft = {*like};
    draft.part.like = like;
    draft.part.packages = NULL;
    draft.part.pins = NULL;
    append(draft.summary, sizeof draft.summary, "like %s", like->name);
    if (!read_part_name(from, root, draft.name) || !read_differences(from, root, &draft.part)) {
        return NULL;
    }
    return keep(&draft, from->path);
}

const tm16_part *part_load(const char *path, sim_error *error) {
    arena pool = {0};
    loader from = {path, &pool, error};
    const node *root = tree_load_one(&from, "part", "like: tm1628");
    const tm16_part *part = root ? part_from_tree(&from, root) : NULL;
    arena_free(&pool);
    return part;
}
