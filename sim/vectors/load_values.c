/* Bytes, times, levels and bus timing. */
#include "vectors/load.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "base/strings.h"

enum { DEFAULT_CLOCK_HZ = 250000, MOST_CLOCK_HZ = 1000000000 };

bool read_rule(const loader *from, const node *at, tm16_rule *out) {
    if (!require_text(from, at)) {
        return false;
    }
    if (!parse_rule(at->text, out, from->error)) {
        return fail_at_node(from, at);
    }
    return true;
}

static bool parse_hexadecimal(const char *digits, size_t count, int16_t *out) {
    *out = (int16_t)strtol(digits, NULL, 16);
    return count >= 1 && count <= 2 && strspn(digits, HEX_DIGITS) == count;
}

static bool parse_binary(const char *digits, size_t count, int16_t *out) {
    *out = (int16_t)strtol(digits, NULL, 2);
    return count <= 8 && strspn(digits, "01") == count;
}

/* 3F, 0x3f, 3FH, 0FFH or 0b00111111. Plain 0B is hexadecimal. */
static bool parse_byte(const char *word, size_t length, int16_t *out) {
    bool has_suffix = word[length - 1] == 'h' || word[length - 1] == 'H';
    if (has_suffix && length == 4 && *word == '0') {
        return parse_hexadecimal(word + 1, 2, out);
    }
    if (has_suffix) {
        return parse_hexadecimal(word, length - 1, out);
    }
    if (length > 2 && starts_with(word, "0b")) {
        return parse_binary(word + 2, length - 2, out);
    }
    if (length > 2 && starts_with(word, "0x")) {
        return parse_hexadecimal(word + 2, length - 2, out);
    }
    return parse_hexadecimal(word, length, out);
}

static bool add_bytes(const loader *from, const node *at, bool unknown_allowed, byte_list *out) {
    static const char separators[] = " ,\t\n\u00A0";
    const char *word = at->text + strspn(at->text, separators);
    while (*word) {
        size_t length = strcspn(word, separators);
        int16_t *byte = &out->items[out->count++];
        if (unknown_allowed && length == 2 && starts_with(word, "??")) {
            *byte = UNKNOWN_BYTE;
        } else if (!parse_byte(word, length, byte)) {
            return FAIL_NODE(
                from, at,
                "'%.*s' is not a byte" HELP
                "bytes are hexadecimal, with spaces between: 3F, 0x3f or 3FH; 0b00111111 is binary",
                (int)LESSER(length, 40), word);
        }
        word += length;
        word += strspn(word, separators);
    }
    return true;
}

bool read_bytes(const loader *from, const node *at, bool unknown_allowed, byte_list *out) {
    if (!require_texts(from, at)) {
        return false;
    }
    size_t most = 0;
    for (size_t i = 0; i < list_size(at); i++) {
        most += strlen(list_item(at, i)->text) / 2 + 1;
    }
    *out = (byte_list){.items = arena_allocate(from->pool, most * sizeof *out->items)};
    for (size_t i = 0; i < list_size(at); i++) {
        if (!add_bytes(from, list_item(at, i), unknown_allowed, out)) {
            return false;
        }
    }
    if (!out->count && at->kind != NODE_LIST) {
        return FAIL_NODE(from, at,
                         "no bytes are given" HELP "write them like C0 3F, or [] for none");
    }
    return true;
}

bool read_byte(const loader *from, const node *at, unsigned most, unsigned *out) {
    byte_list bytes;
    if (!read_bytes(from, at, false, &bytes)) {
        return false;
    }
    if (bytes.count != 1 || (unsigned)bytes.items[0] > most) {
        return FAIL_NODE(
            from, at, "'%.40s' is not an address from 00 to %02X" HELP "addresses are hexadecimal",
            at->text, most);
    }
    *out = (unsigned)bytes.items[0];
    return true;
}

bool read_level(const loader *from, const node *at, tm16_level *out) {
    static const tm16_level levels[] = {TM16_LOW, TM16_HIGH, TM16_Z, TM16_X, TM16_LOW, TM16_HIGH};
    unsigned choice = 0;
    bool ok = read_choice(from, at, "0 1 z x low high", &choice);
    *out = levels[choice];
    return ok;
}

typedef struct interval_key {
    const char *name;
    tm16_time *value; /* left alone if the key is absent */
} interval_key;

static bool read_intervals(const loader *from, const node *map, const interval_key *keys,
                           size_t count) {
    for (const interval_key *key = keys; key < keys + count; key++) {
        const node *at = field_of(map, key->name);
        if (!at) {
            continue;
        }
        if (!read_time_value(from, at, key->value)) {
            return false;
        }
        if (*key->value > TM16_S(10)) {
            return FAIL_NODE(from, at, "%s must be at most 10 s", key->name);
        }
    }
    return true;
}

static bool read_clock(const loader *from, const node *at, bus_timing *out) {
    const node *clock = field_of(at, "clock");
    uint64_t hertz = DEFAULT_CLOCK_HZ;
    if (clock && !read_hertz(from, clock, 1, MOST_CLOCK_HZ, &hertz)) {
        return false;
    }
    tm16_time period = periods_to_time(1, hertz);
    out->low = period / 2;
    out->high = period - out->low;
    const interval_key keys[] = {{"clk_low", &out->low}, {"clk_high", &out->high}};
    return read_intervals(from, at, keys, COUNT_OF(keys));
}

/* Their defaults follow the clock. */
static bool read_delays(const loader *from, const node *at, bus_timing *out) {
    out->setup = out->low;
    out->clk_to_stb = GREATER(out->clk_to_stb, out->high);
    out->read_wait = GREATER(out->read_wait, out->high);
    const interval_key keys[] = {{"setup", &out->setup},
                                 {"stb_high", &out->stb_high},
                                 {"clk_to_stb", &out->clk_to_stb},
                                 {"read_wait", &out->read_wait}};
    return read_intervals(from, at, keys, COUNT_OF(keys));
}

/* Sets `second` if the key is there, with the second of its two choices. */
static bool read_either(const loader *from, const node *at, const char *choices, bool *second) {
    unsigned choice = 0;
    if (at && !read_choice(from, at, choices, &choice)) {
        return false;
    }
    *second = choice == 1;
    return true;
}

/* The defaults are legal for every part, also with the recommended 100 pF on DIO. */
bool read_bus(const loader *from, const node *at, bus_timing *out) {
    *out = (bus_timing){.low = TM16_US(2),
                        .high = TM16_US(2),
                        .setup = TM16_US(2),
                        .stb_high = TM16_US(2),
                        .clk_to_stb = TM16_US(2),
                        .read_wait = TM16_US(4)};
    if (!at) {
        return true;
    }
    if (!read_map(from, at, "bus",
                  "clock clk_low clk_high setup stb_high clk_to_stb read_wait idle drive")) {
        return false;
    }
    if (!read_clock(from, at, out) || !read_delays(from, at, out)) {
        return false;
    }
    if (!read_either(from, field_of(at, "idle"), "high low", &out->idles_low)) {
        return false;
    }
    if (!read_either(from, field_of(at, "drive"), "push-pull open-drain", &out->open_drain)) {
        return false;
    }
    if (out->setup > out->low + out->high) {
        return FAIL_NODE(from, at, "setup is longer than the clock's period");
    }
    return true;
}
