/* YAML as a tree of text, with limits, and the helpers that loaders use to read it. */
#ifndef SIM_TREE_H
#define SIM_TREE_H

#include "base/error.h"
#include "base/memory.h"

enum {
    MOST_YAML_BYTES = 16 << 20,
    MOST_YAML_DEPTH = 64,
    MOST_YAML_NODES = 2000000,
    MOST_ANCHORS = 10000
};

typedef enum node_kind { NODE_TEXT, NODE_LIST, NODE_MAP } node_kind;

typedef struct node {
    node_kind kind;
    uint32_t line;
    const char *text;
    struct node **items; /* of a map: key, value, key, value */
    size_t count;
    uint32_t weight, height; /* with aliases expanded */
} node;

typedef struct loader {
    const char *path;
    arena *pool;
    sim_error *error;
} loader;

/* A list of the file's documents, without empty ones. NULL on failure. */
const node *tree_load(const loader *from);
/* The one document of a file that describes a `what`, whose first line may be `example`. */
const node *tree_load_one(const loader *from, const char *what, const char *example);

#define FAIL_NODE(from, at, ...) FAIL_AT((from)->error, (from)->path, (at)->line, __VA_ARGS__)
/* Places the error that was just set at the node. Returns false. */
bool fail_at_node(const loader *from, const node *at);

/* It must be a map, with keys among `allowed` (spaces between), and none of them twice. */
bool read_map(const loader *from, const node *at, const char *what, const char *allowed);
/* It must be a map with text keys, none of them twice. */
bool read_open_map(const loader *from, const node *at, const char *what);
/* The value under a key, in any letter case; NULL if it is absent. */
const node *field_of(const node *map, const char *key);
/* It must be one value, not a list or a map. */
bool require_text(const loader *from, const node *at);
/* Each item of the list must be. */
bool require_texts(const loader *from, const node *list);
/* Copies text that is not empty, and fits in `size` bytes. */
bool read_name(const loader *from, const node *at, char *out, size_t size);
bool read_text(const loader *from, const node *at, const char **out);
bool read_flag(const loader *from, const node *at, bool *out);
bool read_count(const loader *from, const node *at, uint64_t least, uint64_t most, uint64_t *out);
/* The index of the text among `choices` (spaces between). */
bool read_choice(const loader *from, const node *at, const char *choices, unsigned *out);
/* A path relative to the file. */
bool read_path(const loader *from, const node *at, const char **out);

static inline size_t map_size(const node *map) { return map->count / 2; }
static inline const node *map_key(const node *map, size_t index) { return map->items[2 * index]; }
static inline const node *map_value(const node *map, size_t index) {
    return map->items[2 * index + 1];
}

/* One value may stand for a list of one. */
static inline size_t list_size(const node *at) { return at->kind == NODE_LIST ? at->count : 1; }
static inline const node *list_item(const node *at, size_t index) {
    return at->kind == NODE_LIST ? at->items[index] : at;
}

#endif
