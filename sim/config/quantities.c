/* Each parses a node's text, and places any error at the node. */
#include "config/quantities.h"

#include "base/strings.h"
#include "base/units.h"

typedef bool (*quantity_parser)(const char *text, uint32_t *out, sim_error *error);

bool read_time_value(const loader *from, const node *at, tm16_time *out) {
    if (!require_text(from, at)) {
        return false;
    }
    if (!parse_time(at->text, out, from->error)) {
        return fail_at_node(from, at);
    }
    return true;
}

bool read_hertz(const loader *from, const node *at, uint64_t least, uint64_t most, uint64_t *out) {
    if (!require_text(from, at)) {
        return false;
    }
    if (!parse_hertz(at->text, least, most, out, from->error)) {
        return fail_at_node(from, at);
    }
    return true;
}

static bool read_quantity(const loader *from, const node *at, quantity_parser parse,
                          uint32_t *out) {
    if (!at) {
        return true;
    }
    if (!require_text(from, at)) {
        return false;
    }
    return parse(at->text, out, from->error) || fail_at_node(from, at);
}

static bool read_or_none(const loader *from, const node *at, quantity_parser parse, uint32_t *out) {
    if (at && at->kind == NODE_TEXT && same_text(at->text, "none")) {
        *out = 0;
        return true;
    }
    return read_quantity(from, at, parse, out);
}

bool read_ohms(const loader *from, const node *at, uint32_t *out) {
    return read_or_none(from, at, parse_ohms, out);
}

bool read_femtofarads(const loader *from, const node *at, uint32_t *out) {
    return read_quantity(from, at, parse_femtofarads, out);
}

bool read_microvolts(const loader *from, const node *at, uint32_t *out) {
    return read_quantity(from, at, parse_supply, out);
}

bool read_microamperes(const loader *from, const node *at, uint32_t *out) {
    return read_or_none(from, at, parse_microamperes, out);
}

bool read_microwatts(const loader *from, const node *at, uint32_t *out) {
    return read_or_none(from, at, parse_microwatts, out);
}
