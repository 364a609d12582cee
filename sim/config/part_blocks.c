/* A part file's display and keys. */
#include "config/part_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "base/strings.h"

enum { MODE_COUNT = 4, BITS_A_BYTE = 8 };

/* "3", or "1-10". */
static bool read_range(const loader *from, const node *at, unsigned most, unsigned *first,
                       unsigned *last) {
    if (!require_text(from, at)) {
        return false;
    }
    char *end = NULL;
    unsigned long low = strtoul(at->text, &end, 10);
    unsigned long high = *end == '-' ? strtoul(end + 1, &end, 10) : low;
    if (!consists_of(at->text, DIGITS "-") || *end || low < 1 || low > high || high > most) {
        return FAIL_NODE(from, at,
                         "'%.60s' is not a number or a range from 1 to %u" HELP
                         "write it like 2, or 1-%u",
                         at->text, most, most);
    }
    *first = (unsigned)low;
    *last = (unsigned)high;
    return true;
}

static bool read_segs(const loader *from, const node *list, uint16_t *segs) {
    for (size_t i = 0; i < list_size(list); i++) {
        unsigned first = 0;
        unsigned last = 0;
        if (!read_range(from, list_item(list, i), TM16_MAX_SEGS, &first, &last)) {
            return false;
        }
        for (unsigned seg = first; seg <= last; seg++) {
            *segs |= (uint16_t)(1U << (seg - 1));
        }
    }
    return true;
}

static bool read_mode(const loader *from, const node *at, tm16_mode *mode) {
    if (!read_map(from, at, "a mode", "grids segs")) {
        return false;
    }
    const node *grids = field_of(at, "grids");
    const node *segs = field_of(at, "segs");
    if (!grids || !segs || !list_size(segs)) {
        return FAIL_NODE(from, at,
                         "a mode needs 'grids' and 'segs'" HELP
                         "write it like {grids: 4, segs: [1-10, 12-14]}");
    }
    return read_small_count(from, grids, 1, TM16_MAX_GRIDS, &mode->grids) &&
           read_segs(from, segs, &mode->segs);
}

/* They replace all that the other part has. It starts in the last with the most grids. */
static bool read_modes(const loader *from, const node *at, tm16_part *part) {
    if (!read_map(from, at, "modes", "0 1 2 3")) {
        return false;
    }
    if (!map_size(at)) {
        return FAIL_NODE(from, at, "no mode is given" HELP "leave 'modes' out to keep them all");
    }
    memset(part->modes, 0, sizeof part->modes);
    part->has_mode_command = true;
    part->modes_for_reset = 0;
    for (size_t i = 0; i < map_size(at); i++) {
        unsigned code = 0;
        if (!read_choice(from, map_key(at, i), "0 1 2 3", &code) ||
            !read_mode(from, map_value(at, i), &part->modes[code])) {
            return false;
        }
    }
    part->reset_mode = 0;
    part->assumed |= TM16_FIGURE_RESET_MODE;
    for (size_t code = 1; code < MODE_COUNT; code++) {
        if (part->modes[code].grids >= part->modes[part->reset_mode].grids) {
            part->reset_mode = (uint8_t)code;
        }
    }
    return true;
}

static bool read_power_on_mode(const loader *from, const node *at, tm16_part *part) {
    if (!read_small_count(from, at, 0, MODE_COUNT - 1, &part->reset_mode)) {
        return false;
    }
    if (!part->modes[part->reset_mode].grids) {
        return FAIL_NODE(from, at, "the part has no mode %d" HELP "add it to 'modes'",
                         part->reset_mode);
    }
    mark_as_given(part, TM16_FIGURE_RESET_MODE);
    return true;
}

static bool check_ram(const loader *from, const node *at, const tm16_part *part) {
    for (size_t code = 0; code < MODE_COUNT; code++) {
        int grids = part->modes[code].grids;
        if (2 * grids > part->ram_bytes) {
            return FAIL_NODE(from, at,
                             "mode %zu has %d grids, which need %d bytes of RAM, not %d" HELP
                             "give 'ram_bytes' and 'modes' that agree",
                             code, grids, 2 * grids, part->ram_bytes);
        }
    }
    return true;
}

bool part_read_display(const loader *from, const node *root, tm16_part *part) {
    const node *ram = field_of(root, "ram_bytes");
    const node *modes = field_of(root, "modes");
    const node *first = field_of(root, "power_on_mode");
    if (!read_small_count(from, ram, 2, TM16_MAX_RAM, &part->ram_bytes) ||
        !read_small_count(from, field_of(root, "grid_pins"), 1, TM16_MAX_GRIDS, &part->grid_pins)) {
        return false;
    }
    if (modes && !read_modes(from, modes, part)) {
        return false;
    }
    if (first && !read_power_on_mode(from, first, part)) {
        return false;
    }
    const node *changed = ram ? ram : modes;
    return !changed || check_ram(from, changed, part);
}

static bool read_lines(const loader *from, const node *at, unsigned most, uint8_t *skipped,
                       uint8_t *highest) {
    unsigned first = *skipped + 1U;
    unsigned last = *highest;
    if (at && !read_range(from, at, most, &first, &last)) {
        return false;
    }
    *skipped = (uint8_t)(first - 1);
    *highest = (uint8_t)last;
    return true;
}

static bool read_key_bits(const loader *from, const node *at, const tm16_part *part,
                          uint8_t bits[TM16_MAX_K]) {
    size_t count = (size_t)(part->k_lines - part->k_skipped);
    if (at && list_size(at) != count) {
        return FAIL_NODE(from, at, "the part has %zu K line%s" HELP "give a bit for each", count,
                         plural(count));
    }
    for (size_t i = 0; at && i < count; i++) {
        if (!read_small_count(from, list_item(at, i), 0, BITS_A_BYTE - 1,
                              &bits[part->k_skipped + i])) {
            return false;
        }
    }
    return true;
}

static bool check_keys(const loader *from, const node *at, const tm16_part *part) {
    if (!part->k_lines || !part->strobes) {
        return FAIL_NODE(from, at,
                         "%s has no keys to start from" HELP
                         "give 'k', 'ks', 'odd_bits' and 'even_bits'",
                         part->like->name);
    }
    unsigned taken = 0;
    for (unsigned half = 0; half < 2; half++) {
        for (unsigned k = part->k_skipped; k < part->k_lines; k++) {
            if (has_bit(taken, part->key_bit[half][k])) {
                return FAIL_NODE(from, at,
                                 "two keys share bit %d of a key byte" HELP
                                 "give 'odd_bits' and 'even_bits', with a bit for each K line",
                                 part->key_bit[half][k]);
            }
            taken |= 1U << part->key_bit[half][k];
        }
    }
    if (2 * tm16_key_bytes(part) < part->strobes) {
        return FAIL_NODE(from, at,
                         "%d KS lines need more than %u key bytes" HELP
                         "give 'bytes', with one for every two",
                         part->strobes, tm16_key_bytes(part));
    }
    return true;
}

static void remove_keys(tm16_part *part) {
    part->k_lines = 0;
    part->k_skipped = 0;
    part->strobes = 0;
    part->ks_skipped = 0;
    part->key_bytes = 0;
    part->has_keyint = false;
}

static bool read_scan_habits(const loader *from, const node *at, tm16_part *part) {
    return read_optional_flag(from, field_of(at, "keyint"), &part->has_keyint) &&
           read_optional_flag(from, field_of(at, "stopped_by_mode"), &part->mode_stops_key_scan) &&
           read_optional_flag(from, field_of(at, "starts_stopped"), &part->key_scan_starts_stopped);
}

/* A round stays as long as the other part's, however few strobes are left in it. */
bool part_read_keys(const loader *from, const node *at, tm16_part *part) {
    if (at->kind == NODE_TEXT && same_text(at->text, "none")) {
        remove_keys(part);
        return true;
    }
    if (!read_map(from, at, "keys",
                  "k ks odd_bits even_bits bytes keyint stopped_by_mode starts_stopped")) {
        return false;
    }
    part->scans_in_two_cycles = tm16_cycles_a_round(part) == 2;
    if (!read_lines(from, field_of(at, "k"), TM16_MAX_K, &part->k_skipped, &part->k_lines) ||
        !read_lines(from, field_of(at, "ks"), TM16_MAX_KS, &part->ks_skipped, &part->strobes)) {
        return false;
    }
    if (!read_key_bits(from, field_of(at, "odd_bits"), part, part->key_bit[0]) ||
        !read_key_bits(from, field_of(at, "even_bits"), part, part->key_bit[1])) {
        return false;
    }
    if (!read_small_count(from, field_of(at, "bytes"), 1, TM16_MAX_KEY_BYTES, &part->key_bytes)) {
        return false;
    }
    return read_scan_habits(from, at, part) && check_keys(from, at, part);
}
