/* Bytes, times, levels and bus timing. */
#include "vectors/load.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

bool read_time_value(const loader *from, const node *at, tm16_time *out) {
    const char *text = NULL;
    return read_text(from, at, &text) && placed_at(from, at, parse_time(text, out, from->error));
}

bool read_hertz(const loader *from, const node *at, uint64_t least, uint64_t most, uint64_t *out) {
    const char *text = NULL;
    return read_text(from, at, &text) &&
           placed_at(from, at, parse_hertz(text, least, most, out, from->error));
}

/* 3F, 0x3f, 3FH, 0FFH or 0b00111111. Plain 0B is hexadecimal. */
static bool parse_byte(const char *word, size_t length, int16_t *out) {
    bool suffix = word[length - 1] == 'h' || word[length - 1] == 'H';
    bool binary = !suffix && length > 2 && starts_with(word, "0b");
    size_t prefix = binary || (!suffix && length > 2 && starts_with(word, "0x"))
                        ? 2
                        : suffix && length == 4 && *word == '0';
    size_t digits = length - prefix - suffix;
    if (!digits || digits > (binary ? 8U : 2U) ||
        strspn(word + prefix, binary ? "01" : "0123456789abcdefABCDEF") != digits) {
        return false;
    }
    *out = (int16_t)strtol(word + prefix, NULL, binary ? 2 : 16);
    return true;
}

static bool add_bytes(const loader *from, const node *at, bool unknown_allowed, byte_list *out) {
    static const char separators[] = " ,\t\n\xC2\xA0";
    const char *word = at->text;
    for (size_t length = 0; *(word += strspn(word, separators)); word += length) {
        length = strcspn(word, separators);
        int16_t *byte = &out->items[out->count++];
        *byte = UNKNOWN_BYTE;
        if (!(unknown_allowed && length == 2 && starts_with(word, "??")) &&
            !parse_byte(word, length, byte)) {
            return FAIL_NODE(
                from, at,
                "'%.*s' is not a byte" HELP
                "bytes are hexadecimal, with spaces between: 3F, 0x3f or 3FH; 0b00111111 is binary",
                (int)(length < 40 ? length : 40), word);
        }
    }
    return true;
}

bool read_bytes(const loader *from, const node *at, bool unknown_allowed, byte_list *out) {
    size_t most = 0;
    for (size_t i = 0; i < list_size(at); i++) {
        const char *text = NULL;
        if (!read_text(from, list_item(at, i), &text)) {
            return false;
        }
        most += strlen(text) / 2 + 1;
    }
    *out = (byte_list){.items = arena_allocate(from->pool, most * sizeof *out->items)};
    for (size_t i = 0; i < list_size(at); i++) {
        if (!add_bytes(from, list_item(at, i), unknown_allowed, out)) {
            return false;
        }
    }
    return out->count || at->kind == NODE_LIST ||
           FAIL_NODE(from, at, "no bytes are given" HELP "write them like C0 3F, or [] for none");
}

bool read_byte(const loader *from, const node *at, unsigned most, unsigned *out) {
    byte_list bytes;
    if (!read_bytes(from, at, false, &bytes)) {
        return false;
    }
    *out = bytes.count == 1 ? (unsigned)bytes.items[0] : most + 1;
    return *out <= most ||
           FAIL_NODE(from, at,
                     "'%.40s' is not an address from 00 to %02X" HELP "addresses are hexadecimal",
                     at->text, most);
}

bool read_level(const loader *from, const node *at, tm16_level *out) {
    unsigned choice = 0;
    bool ok = read_choice(from, at, "0 1 z x low high", &choice);
    *out = (tm16_level)(choice % 4);
    return ok;
}

bool read_rule(const loader *from, const node *at, tm16_rule *out) {
    const char *text = NULL;
    return read_text(from, at, &text) && placed_at(from, at, parse_rule(text, out, from->error));
}

static bool read_interval(const loader *from, const node *map, const char *key, tm16_time *out) {
    const node *at = field_of(map, key);
    return !at || (read_time_value(from, at, out) &&
                   (*out <= TM16_S(10) || FAIL_NODE(from, at, "%s must be at most 10 s", key)));
}

static bool read_bus_style(const loader *from, const node *at, bus_timing *out) {
    const node *idle = field_of(at, "idle");
    const node *drive = field_of(at, "drive");
    unsigned low = 0;
    unsigned open_drain = 0;
    bool ok = (!idle || read_choice(from, idle, "high low", &low)) &&
              (!drive || read_choice(from, drive, "push-pull open-drain", &open_drain));
    out->idles_low = low;
    out->open_drain = open_drain;
    return ok;
}

/* The defaults are legal for every part, also with the recommended 100 pF on DIO. */
bool read_bus(const loader *from, const node *at, bus_timing *out) {
    *out = (bus_timing){TM16_US(2), TM16_US(2), TM16_US(2), TM16_US(2),
                        TM16_US(2), TM16_US(4), false,      false};
    if (!at) {
        return true;
    }
    if (!read_map(from, at, "bus",
                  "clock clk_low clk_high setup stb_high clk_to_stb read_wait idle drive")) {
        return false;
    }
    const node *clock = field_of(at, "clock");
    uint64_t hertz = 250000;
    if (clock && !read_hertz(from, clock, 1, 1000000000, &hertz)) {
        return false;
    }
    out->low = periods_to_time(1, hertz) / 2;
    out->high = periods_to_time(1, hertz) - out->low;
    if (!read_interval(from, at, "clk_low", &out->low) ||
        !read_interval(from, at, "clk_high", &out->high)) {
        return false;
    }
    out->setup = out->low;
    out->clk_to_stb = out->high > out->clk_to_stb ? out->high : out->clk_to_stb;
    out->read_wait = out->high > out->read_wait ? out->high : out->read_wait;
    return read_interval(from, at, "setup", &out->setup) &&
           read_interval(from, at, "stb_high", &out->stb_high) &&
           read_interval(from, at, "clk_to_stb", &out->clk_to_stb) &&
           read_interval(from, at, "read_wait", &out->read_wait) && read_bus_style(from, at, out) &&
           (out->setup <= out->low + out->high ||
            FAIL_NODE(from, at, "setup is longer than the clock's period"));
}
