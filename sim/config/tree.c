/* Builds the tree from libyaml's events. Its own loader has no limits and allows alias loops. */
#include "config/tree.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

#include "base/encoding.h"
#include "base/files.h"
#include "base/numbers.h"
#include "base/strings.h"

enum { TEXT_BYTES_A_NODE = 16 }; /* long text weighs as much as many values */

typedef struct anchor {
    const char *name;
    node *target;
} anchor;

typedef struct builder {
    const loader *from;
    node *open[MOST_YAML_DEPTH + 1]; /* the first is the list of documents */
    size_t depth;
    anchor *anchors;
    size_t anchor_count;
    uint64_t weight;
} builder;

static bool too_deep(const builder *tree, uint32_t line) {
    return FAIL_AT(tree->from->error, tree->from->path, line,
                   "the nesting is deeper than the limit of %d levels" HELP "flatten it",
                   MOST_YAML_DEPTH);
}

static void attach(builder *tree, node *child) {
    node *parent = tree->open[tree->depth];
    parent->items = grow(parent->items, parent->count, sizeof(node *));
    parent->items[parent->count++] = child;
    parent->weight += child->weight;
    parent->height = GREATER(parent->height, child->height + 1);
}

/* Moves a finished node's items into the arena. */
static node *settle(const builder *tree, node *done) {
    node **items = arena_allocate(tree->from->pool, done->count * sizeof(node *));
    if (done->count) {
        memcpy(items, done->items, done->count * sizeof(node *));
    }
    free(done->items);
    done->items = items;
    return done;
}

static node *new_node(builder *tree, node_kind kind, uint32_t line, const yaml_char_t *name) {
    node *fresh = arena_allocate(tree->from->pool, sizeof *fresh);
    *fresh = (node){.kind = kind, .line = line, .text = "", .weight = 1};
    tree->weight++;
    if (name) {
        tree->anchors = grow(tree->anchors, tree->anchor_count, sizeof *tree->anchors);
        tree->anchors[tree->anchor_count++] = (anchor){
            arena_string(tree->from->pool, (const char *)name, strlen((const char *)name)), fresh};
    }
    return fresh;
}

static bool take_alias(builder *tree, const char *name, uint32_t line) {
    const loader *from = tree->from;
    size_t index = tree->anchor_count;
    while (index && strcmp(tree->anchors[index - 1].name, name) != 0) {
        index--;
    }
    if (!index) {
        return FAIL_AT(from->error, from->path, line,
                       "the alias *%.60s has no anchor" HELP "mark a value above it with &%.60s",
                       name, name);
    }
    node *target = tree->anchors[index - 1].target;
    for (size_t i = 1; i <= tree->depth; i++) {
        if (tree->open[i] == target) {
            return FAIL_AT(from->error, from->path, line,
                           "the alias *%.60s is inside its own anchor, which makes a loop" HELP
                           "use a repeat step instead",
                           name);
        }
    }
    tree->weight += target->weight;
    attach(tree, target);
    if (tree->depth + target->height > MOST_YAML_DEPTH) {
        return too_deep(tree, line);
    }
    return true;
}

static bool take_scalar(builder *tree, const yaml_event_t *event, uint32_t line) {
    const char *text = (const char *)event->data.scalar.value;
    size_t length = event->data.scalar.length;
    node *fresh = new_node(tree, NODE_TEXT, line, event->data.scalar.anchor);
    fresh->text = arena_string(tree->from->pool, text, length);
    fresh->weight += (uint32_t)(length / TEXT_BYTES_A_NODE);
    tree->weight += length / TEXT_BYTES_A_NODE;
    if (tree->depth || length) {
        attach(tree, fresh);
    }
    if (strlen(text) != length) {
        return FAIL_NODE(tree->from, fresh, "the text holds a zero byte");
    }
    return true;
}

static bool open_collection(builder *tree, node_kind kind, uint32_t line, const yaml_char_t *name) {
    if (tree->depth == MOST_YAML_DEPTH) {
        return too_deep(tree, line);
    }
    node *fresh = new_node(tree, kind, line, name);
    tree->open[++tree->depth] = fresh;
    return true;
}

static void close_collection(builder *tree) {
    if (tree->depth) {
        node *done = tree->open[tree->depth--];
        attach(tree, settle(tree, done));
    }
}

static bool take_event(builder *tree, const yaml_event_t *event) {
    uint32_t line = (uint32_t)event->start_mark.line + 1;
    if (tree->weight > MOST_YAML_NODES || tree->anchor_count > MOST_ANCHORS) {
        return FAIL_AT(
            tree->from->error, tree->from->path, line,
            "with its aliases expanded, the file is past the limits of %d values or %d anchors" HELP
            "use a repeat step instead",
            MOST_YAML_NODES, MOST_ANCHORS);
    }
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return take_scalar(tree, event, line);
    case YAML_ALIAS_EVENT:
        return take_alias(tree, (const char *)event->data.alias.anchor, line);
    case YAML_MAPPING_START_EVENT:
        return open_collection(tree, NODE_MAP, line, event->data.mapping_start.anchor);
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(tree, NODE_LIST, line, event->data.sequence_start.anchor);
    case YAML_MAPPING_END_EVENT:
    case YAML_SEQUENCE_END_EVENT:
        close_collection(tree);
        return true;
    default:
        return true;
    }
}

static bool syntax_error(const loader *from, const yaml_parser_t *parser, const char *text) {
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem) {
        out_of_memory();
    }
    uint64_t line = parser->problem_mark.line + 1;
    if (parser->error == YAML_READER_ERROR) { /* it has an offset, and no mark */
        line += count_character(text, parser->problem_offset, '\n');
    }
    char problem[300] = "";
    append(problem, sizeof problem, "%s", parser->problem);
    if (parser->context) {
        append(problem, sizeof problem, " %s", parser->context);
    }
    return FAIL_AT(from->error, from->path, line,
                   "this is not valid YAML: %s" HELP
                   "indent with spaces, not tabs, close each bracket, and put quotes round text "
                   "that has a colon or starts with a sign",
                   problem);
}

static bool build(builder *tree, const char *text, size_t length) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        out_of_memory();
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, length);
    bool ok = true;
    for (bool ended = false; ok && !ended;) {
        yaml_event_t event;
        if (yaml_parser_parse(&parser, &event)) {
            ok = take_event(tree, &event);
        } else {
            ok = syntax_error(tree->from, &parser, text);
        }
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return ok;
}

/* Text that is copied from a web page has these in place of spaces, where nobody can see them. They
 * become plain spaces. Returns the new size. */
static size_t mend_spaces(char *text, size_t size) {
    static const char *const spaces[] = {"\u00A0", "\u2007", "\u202F"};
    size_t kept = 0;
    for (size_t at = 0; at < size; kept++) {
        size_t length = 1;
        char character = text[at];
        for (size_t i = 0; i < COUNT_OF(spaces); i++) {
            if (character == *spaces[i] && strncmp(text + at, spaces[i], strlen(spaces[i])) == 0) {
                length = strlen(spaces[i]);
            }
        }
        text[kept] = character;
        if (length > 1) {
            text[kept] = ' ';
        }
        at += length;
    }
    text[kept] = '\0';
    return kept;
}

const node *tree_load(const loader *from) {
    char *bytes = NULL;
    size_t size = 0;
    if (!read_whole(from->path, MOST_YAML_BYTES, &bytes, &size, from->error)) {
        return NULL;
    }
    char *text = to_utf8(bytes, size, &size);
    size = mend_spaces(text, size);
    builder tree = {.from = from};
    tree.open[0] = new_node(&tree, NODE_LIST, 1, NULL);
    bool ok = build(&tree, text, size);
    for (size_t i = 0; i <= tree.depth; i++) {
        settle(&tree, tree.open[i]);
    }
    free(tree.anchors);
    free(text);
    free(bytes);
    return ok ? tree.open[0] : NULL;
}

const node *tree_load_one(const loader *from, const char *what, const char *example) {
    const node *documents = tree_load(from);
    if (!documents) {
        return NULL;
    }
    if (documents->count != 1) {
        error_set(from->error, from->path, documents->count ? documents->items[1]->line : 1,
                  "a %s file must hold exactly one %s" HELP "start with a line like '%s'", what,
                  what, example);
        return NULL;
    }
    return documents->items[0];
}
