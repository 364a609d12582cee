/* A board file as a whole: its keys and passive parts, and finding it by name. */
#include "config/board_file.h"

#include <string.h>

#include "base/files.h"
#include "base/strings.h"
#include "config/names.h"
#include "config/quantities.h"

static bool read_key(const loader *from, const node *name, const node *place, board_file *file) {
    unsigned key = 0;
    if (!require_text(from, place)) {
        return false;
    }
    if (!parse_key(place->text, NULL, &key, from->error)) {
        return fail_at_node(from, place);
    }
    if (file->key_line[key]) {
        return FAIL_NODE(from, place,
                         "%s is wired twice" HELP
                         "give each key its own K and KS; line %u has the other",
                         key_text(key).text, file->key_line[key]);
    }
    file->key_line[key] = place->line;
    return read_name(from, name, file->board.key_names[key], TM16_NAME_SIZE);
}

static bool read_keys(const loader *from, const node *keys, board_file *file) {
    if (!read_open_map(from, keys, "keys")) {
        return false;
    }
    for (size_t i = 0; i < map_size(keys); i++) {
        if (!read_key(from, map_key(keys, i), map_value(keys, i), file)) {
            return false;
        }
    }
    return true;
}

static bool read_line(const loader *from, const node *at, const char *name, tm16_line *line) {
    if (!at) {
        return true;
    }
    return read_map(from, at, name, "pullup capacitance") &&
           read_ohms(from, field_of(at, "pullup"), &line->pullup_ohms) &&
           read_femtofarads(from, field_of(at, "capacitance"), &line->capacitance_ff);
}

static bool read_led_resistor(const loader *from, const node *at, uint32_t *ohms) {
    bool is_a_wire = at && at->kind == NODE_TEXT && same_text(at->text, "0");
    return is_a_wire || read_ohms(from, at, ohms);
}

static bool read_supplies(const loader *from, const node *root, tm16_board *board) {
    return read_microvolts(from, field_of(root, "supply"), &board->supply_uv) &&
           read_microvolts(from, field_of(root, "host_supply"), &board->host_supply_uv) &&
           read_microvolts(from, field_of(root, "led_drop"), &board->led_drop_uv) &&
           read_led_resistor(from, field_of(root, "led_resistor"), &board->led_resistor_ohms);
}

static bool read_passives(const loader *from, const node *root, tm16_board *board) {
    const node *isolation = field_of(root, "key_isolation");
    unsigned choice = TM16_DIODES;
    if (isolation && !read_choice(from, isolation, "diodes resistors none", &choice)) {
        return false;
    }
    board->key_isolation = (tm16_isolation)choice;

    board->pullup_ohms = tm16_default_board()->pullup_ohms;
    return read_ohms(from, field_of(root, "pullup"), &board->pullup_ohms) &&
           read_femtofarads(from, field_of(root, "capacitance"), &board->capacitance_ff) &&
           read_line(from, field_of(root, "stb"), "stb", &board->lines[TM16_STB]) &&
           read_line(from, field_of(root, "clk"), "clk", &board->lines[TM16_CLK]);
}

const board_file *board_from_tree(const loader *from, const node *root) {
    board_file *file = arena_allocate(from->pool, sizeof *file);
    file->path = from->path;
    if (!read_map(from, root, "a board", BOARD_KEYS)) {
        return NULL;
    }
    if (!board_read_leds(from, root, file)) {
        return NULL;
    }
    const node *keys = field_of(root, "keys");
    if (keys && !read_keys(from, keys, file)) {
        return NULL;
    }
    if (!read_passives(from, root, &file->board) || !read_supplies(from, root, &file->board)) {
        return NULL;
    }
    return file;
}

const board_file *board_by_name(arena *pool, const char *name, const char *path) {
    for (size_t i = 0; tm16_board_at(i); i++) {
        const tm16_shipped_board *shipped = tm16_board_at(i);
        if (same_text(name, shipped->name) && !is_file(path)) {
            board_file *file = arena_allocate(pool, sizeof *file);
            file->board = *shipped->board;
            file->path = shipped->name;
            file->part = tm16_find_part(shipped->part);
            return file;
        }
    }
    return NULL;
}

/* A word with no dot or slash was probably meant as a shipped board's name. */
static bool is_meant_as_a_name(const char *path) {
    return !strpbrk(path, "./") && strcmp(path, "-") != 0 && !is_file(path);
}

static void refuse_unknown_name(const loader *from) {
    char names[400] = "";
    for (size_t i = 0; tm16_board_at(i); i++) {
        append_item(names, sizeof names, tm16_board_at(i)->name);
    }
    error_set(from->error, NULL, 0,
              "there is no board or file called '%.60s'" HELP "give a board file, or one of: %s",
              from->path, names);
}

const board_file *board_load(const loader *from) {
    const board_file *shipped = board_by_name(from->pool, from->path, from->path);
    if (shipped) {
        return shipped;
    }
    if (is_meant_as_a_name(from->path)) {
        refuse_unknown_name(from);
        return NULL;
    }
    const node *root = tree_load_one(from, "board", "digits: [1, 2, 3, 4]");
    return root ? board_from_tree(from, root) : NULL;
}

bool board_suits(const board_file *file, const tm16_part *part, sim_error *error) {
    if (file->part && !tm16_board_suits(&file->board, part)) {
        return FAIL_LACKING(error,
                            "the board %s uses a pin or key that %s lacks" HELP "it is made for %s",
                            file->path, part->name, file->part->name);
    }
    for (int pin = 0; pin < TM16_PIN_COUNT; pin++) {
        if (file->pin_line[pin] && !check_pin(part, (tm16_pin)pin, error)) {
            error_locate(error, file->path, file->pin_line[pin]);
            return false;
        }
    }
    for (unsigned key = 0; key < TM16_MAX_KEYS; key++) {
        if (file->key_line[key] && !check_key(part, key, error)) {
            error_locate(error, file->path, file->key_line[key]);
            return false;
        }
    }
    return true;
}
