/* A vector's top level, and a file of vectors. */
#include "vectors/load.h"

#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "config/part_file.h"

static bool read_part(const loader *from, const node *at, part_list *parts) {
    if (at->kind == NODE_MAP) {
        const tm16_part *part = part_from_tree(from, at);
        return part && (add_part(parts, part, from->error) || fail_at_node(from, at));
    }
    const char *text = NULL;
    if (!read_text(from, at, &text)) {
        return false;
    }
    if (is_named_as_yaml(text) && !read_path(from, at, &text)) {
        return false;
    }
    return parse_parts(text, parts, from->error) || fail_at_node(from, at);
}

static bool read_readings(const loader *from, const node *at, unsigned *readings) {
    if (!require_texts(from, at)) {
        return false;
    }
    for (size_t i = 0; i < list_size(at); i++) {
        if (!parse_readings(list_item(at, i)->text, readings, from->error)) {
            return fail_at_node(from, at);
        }
    }
    return true;
}

static bool read_parts(const loader *from, const node *at, part_list *parts) {
    for (size_t i = 0; i < list_size(at); i++) {
        if (!read_part(from, list_item(at, i), parts)) {
            return false;
        }
    }
    if (!parts->count) {
        return FAIL_NODE(from, at, "no part is named");
    }
    return true;
}

static bool read_board(const loader *from, const node *at, vector *out) {
    if (at->kind == NODE_MAP) {
        out->board = board_from_tree(from, at);
        return out->board != NULL;
    }
    loader file = *from;
    if (!read_path(from, at, &file.path)) {
        return false;
    }
    out->board = board_by_name(from->pool, at->text, file.path);
    if (!out->board) {
        out->board = board_load(&file);
    }
    if (!out->board) {
        return fail_at_node(from, at);
    }
    return true;
}

static bool read_findings(const loader *from, const node *at, vector *out) {
    out->findings_line = at->line;
    if (at->kind == NODE_MAP) {
        bool ok = read_finding_counts(from, at, &out->finding_counts);
        for (const expectation *each = out->finding_counts; ok && each; each = each->next) {
            if (each->value > 0) {
                out->findings |= rule_bit(each->which);
            }
        }
        return ok;
    }
    for (size_t i = 0; i < list_size(at); i++) {
        tm16_rule rule = TM16_RULE_COUNT;
        if (!read_rule(from, list_item(at, i), &rule)) {
            return false;
        }
        out->findings |= rule_bit(rule);
    }
    return true;
}

static bool read_firmware_pins(const loader *from, const node *at, firmware_spec *spec) {
    for (size_t pin = 0; pin < MCU_PINS; pin++) {
        const node *name = field_of(at, mcu_pin_roles[pin]);
        if (name && !read_text(from, name, &spec->pins[pin])) {
            return false;
        }
    }
    return true;
}

static bool read_held_pins(const loader *from, const node *at, firmware_spec *spec) {
    if (!read_open_map(from, at, "pins")) {
        return false;
    }
    for (size_t i = 0; i < map_size(at); i++) {
        const node *level = map_value(at, i);
        if (!require_text(from, level)) {
            return false;
        }
        if (!hold_pin(spec, map_key(at, i)->text, level->text, from->error)) {
            return fail_at_node(from, level);
        }
    }
    return true;
}

static bool read_pc_settings(const loader *from, const node *at, firmware_spec *spec) {
    const node *call_time = field_of(at, "call_time");
    if (call_time && !require_text(from, call_time)) {
        return false;
    }
    if (call_time && !parse_call_time(call_time->text, spec, from->error)) {
        return fail_at_node(from, call_time);
    }
    const node *libraries = field_of(at, "libraries");
    for (size_t i = 0; libraries && i < list_size(libraries); i++) {
        const char *folder = NULL;
        if (!read_path(from, list_item(libraries, i), &folder)) {
            return false;
        }
        if (!add_library_folder(spec, folder, from->error)) {
            return fail_at_node(from, libraries);
        }
    }
    return true;
}

static bool read_firmware(const loader *from, const node *at, vector *out) {
    firmware_spec *spec = arena_allocate(from->pool, sizeof *spec);
    out->firmware = spec;
    spec->line = at->line;
    if (!read_map(from, at, "firmware",
                  "file mcu clock stb clk dio keyint dout pins call_time libraries")) {
        return false;
    }
    const node *file = field_of(at, "file");
    if (!file) {
        return FAIL_NODE(from, at, "firmware needs a 'file'");
    }
    if (!read_path(from, file, &spec->file)) {
        return false;
    }
    const node *clock = field_of(at, "clock");
    if (clock && !read_hertz(from, clock, LEAST_MCU_HZ, MOST_MCU_HZ, &spec->clock_hz)) {
        return false;
    }
    if (!read_firmware_pins(from, at, spec)) {
        return false;
    }
    const node *held = field_of(at, "pins");
    if (held && !read_held_pins(from, held, spec)) {
        return false;
    }
    const node *mcu = field_of(at, "mcu");
    if (mcu && !read_text(from, mcu, &spec->mcu)) {
        return false;
    }
    return read_pc_settings(from, at, spec);
}

static bool read_chip_settings(const loader *from, const node *root, vector *out) {
    const node *part = field_of(root, "part");
    if (part && !read_parts(from, part, &out->parts)) {
        return false;
    }
    const node *board = field_of(root, "board");
    if (board && !read_board(from, board, out)) {
        return false;
    }
    const node *osc = field_of(root, "osc");
    uint64_t hertz = 0;
    if (osc && !read_hertz(from, osc, TM16_OSC_MIN_HZ, TM16_OSC_MAX_HZ, &hertz)) {
        return false;
    }
    out->osc_hz = (uint32_t)hertz;
    const node *seed = field_of(root, "seed");
    if (seed && !read_count(from, seed, 0, UINT64_MAX, &out->seed)) {
        return false;
    }
    const node *assume = field_of(root, "assume");
    return !assume || read_readings(from, assume, &out->readings);
}

/* It comes first, since a newer format may have keys that are unknown here. */
static bool read_format(const loader *from, const node *at, vector *out) {
    out->format = 1;
    if (!at) {
        return true;
    }
    if (!read_count(from, at, 1, UINT32_MAX, &out->format)) {
        return false;
    }
    if (out->format > NEWEST_FORMAT) {
        return FAIL_NODE(from, at,
                         "the vector is in format %s, and this tm16sim reads up to %d" HELP
                         "install a newer release",
                         at->text, NEWEST_FORMAT);
    }
    return true;
}

static bool read_heading(const loader *from, const node *root, vector *out) {
    if (!read_format(from, field_of(root, "format"), out)) {
        return false;
    }
    if (!read_map(from, root, "a vector",
                  "format name source part board osc seed assume bus findings firmware steps")) {
        return false;
    }
    const node *name = field_of(root, "name");
    if (name && !read_text(from, name, &out->name)) {
        return false;
    }
    const node *source = field_of(root, "source");
    unsigned unused = 0;
    if (source && !read_choice(from, source, "datasheet sister seen assumed", &unused)) {
        return false;
    }
    return true;
}

static bool read_vector(const loader *from, const node *root, vector *out) {
    *out = (vector){.name = from->path, .file = from->path, .line = root->line};
    if (!read_heading(from, root, out) || !read_chip_settings(from, root, out)) {
        return false;
    }
    if (!read_bus(from, field_of(root, "bus"), &out->bus)) {
        return false;
    }
    const node *findings = field_of(root, "findings");
    if (findings && !read_findings(from, findings, out)) {
        return false;
    }
    const node *program = field_of(root, "firmware");
    if (program && !list_size(program)) {
        return FAIL_NODE(from, program, "the list of firmware is empty" HELP "give a file");
    }
    const node *steps = field_of(root, "steps");
    if (!steps) {
        return FAIL_NODE(from, root,
                         "the vector has no 'steps'" HELP
                         "add a list of them, like steps: [{send: 8F}]");
    }
    uint64_t cost = 0;
    return read_steps(from, steps, program != NULL, &out->steps, &cost);
}

/* A name alone could be either. */
static bool is_board(const node *root) {
    if (root->kind != NODE_MAP) {
        return false;
    }
    bool has_wiring = false;
    for (size_t i = 0; i < map_size(root); i++) {
        const char *key = map_key(root, i)->text;
        if (!is_one_of(key, BOARD_KEYS)) {
            return false;
        }
        if (i > 0 || !same_text(key, "name")) {
            has_wiring = true;
        }
    }
    return has_wiring;
}

static void add_vector(arena *pool, const vector *content, vector ***tail) {
    vector *fresh = arena_allocate(pool, sizeof *fresh);
    *fresh = *content;
    **tail = fresh;
    *tail = &fresh->next;
}

static const char *name_with_firmware(arena *pool, const char *name, const firmware_spec *spec) {
    const char *file = name_in_path(spec->file);
    size_t size = strlen(name) + strlen(file) + sizeof " ()";
    char *joined = arena_allocate(pool, size);
    append(joined, size, "%s (%s)", name, file);
    return joined;
}

/* A list of firmware makes a vector for each. */
static bool add_vectors(const loader *from, const node *root, vector ***tail) {
    vector shared;
    if (!read_vector(from, root, &shared)) {
        return false;
    }
    const node *programs = field_of(root, "firmware");
    if (!programs) {
        add_vector(from->pool, &shared, tail);
        return true;
    }
    if (list_size(programs) > MOST_FIRMWARE_FILES) {
        return FAIL_NODE(from, programs, "a vector may list %d firmware files" HELP "split it",
                         MOST_FIRMWARE_FILES);
    }
    for (size_t i = 0; i < list_size(programs); i++) {
        vector own = shared;
        if (!read_firmware(from, list_item(programs, i), &own)) {
            return false;
        }
        if (programs->kind == NODE_LIST) {
            own.name = name_with_firmware(from->pool, shared.name, own.firmware);
        }
        if (i) {
            own.line = own.firmware->line;
        }
        add_vector(from->pool, &own, tail);
    }
    return true;
}

bool vectors_load(const loader *from, bool skip_others, vector ***tail) {
    const node *documents = tree_load(from);
    if (!documents) {
        return false;
    }
    if (!documents->count) {
        return FAIL_NODE(from, documents,
                         "the file is empty" HELP "add a list of steps, like steps: [{send: 8F}]");
    }
    bool holds_a_board = documents->count == 1 && is_board(documents->items[0]);
    bool holds_a_part = documents->count == 1 && field_of(documents->items[0], "like") &&
                        !field_of(documents->items[0], "steps");
    if ((holds_a_board || holds_a_part) && skip_others) {
        return true;
    }
    if (holds_a_part) {
        return FAIL_NODE(from, documents,
                         "this is a part, not a vector" HELP
                         "give it with --part, or with part: in a vector");
    }
    if (holds_a_board) {
        return FAIL_NODE(from, documents,
                         "this is a board, not a vector" HELP
                         "give it with --board, or with board: in a vector");
    }
    for (size_t i = 0; i < documents->count; i++) {
        if (!add_vectors(from, documents->items[i], tail)) {
            return false;
        }
    }
    return true;
}
