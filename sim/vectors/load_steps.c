/* A list of steps. */
#include "vectors/load.h"

#include "base/numbers.h"
#include "base/strings.h"

/* In the order of step_kind. */
#define STEP_NAMES "send shift read press release wait expect pins sample repeat replay power bus"

enum { MOST_BYTES_READ = 16 };
enum { REPLAY_STEPS = 1000 }; /* what opening a capture is worth */
#define BOUNCE_A_STEP TM16_US(500)

static bool read_pins(const loader *from, const node *at, step *out) {
    if (!read_map(from, at, "pins", "stb clk dio")) {
        return false;
    }
    for (size_t pin = 0; pin <= TM16_DIO; pin++) {
        const node *given = field_of(at, bus_pin_names[pin]);
        tm16_level level = TM16_LOW;
        if (!given) {
            continue;
        }
        if (!read_level(from, given, &level)) {
            return false;
        }
        out->value |= level_at(pin, level);
        out->mask |= level_mask(pin);
    }
    return true;
}

static bool read_inverted(const loader *from, const node *at, capture_options *options) {
    for (size_t i = 0; i < list_size(at); i++) {
        const node *item = list_item(at, i);
        if (!require_text(from, item)) {
            return false;
        }
        if (!parse_inverted(item->text, options, from->error)) {
            return fail_at_node(from, at);
        }
    }
    return true;
}

static bool parse_capture_option(const char *key, const char *text, capture_options *options,
                                 sim_error *error) {
    for (size_t pin = 0; pin < MOST_BUS_PINS; pin++) {
        if (same_text(key, bus_pin_names[pin])) {
            options->names[pin] = text;
        }
    }
    if (same_text(key, "filter")) {
        return parse_time(text, &options->filter, error);
    }
    if (same_text(key, "time_unit")) {
        options->time_unit = text;
        return check_time_unit(text, error);
    }
    if (same_text(key, "sample_rate")) {
        return parse_sample_rate(text, options, error);
    }
    if (same_text(key, "threshold")) {
        return parse_microvolts(text, &options->threshold_uv, error);
    }
    return true;
}

static bool read_capture_option(const loader *from, const char *key, const node *at,
                                capture_options *options) {
    if (same_text(key, "invert")) {
        return read_inverted(from, at, options);
    }
    if (same_text(key, "host_only")) {
        return read_flag(from, at, &options->host_only);
    }
    if (!require_text(from, at)) {
        return false;
    }
    if (!parse_capture_option(key, at->text, options, from->error)) {
        return fail_at_node(from, at);
    }
    return true;
}

static bool read_replay(const loader *from, const node *at, step *out) {
    capture_options *options = arena_allocate(from->pool, sizeof *options);
    out->capture = options;
    if (at->kind != NODE_MAP) {
        return read_path(from, at, &out->text);
    }
    if (!read_map(
            from, at, "replay",
            "file stb clk dio dout invert filter host_only sample_rate time_unit threshold")) {
        return false;
    }
    for (size_t i = 0; i < map_size(at); i++) {
        if (!read_capture_option(from, map_key(at, i)->text, map_value(at, i), options)) {
            return false;
        }
    }
    const node *file = field_of(at, "file");
    if (!file) {
        return FAIL_NODE(from, at, "replay needs a 'file'");
    }
    return read_path(from, file, &out->text);
}

static bool read_repeat(const loader *from, const node *at, bool with_firmware, step *out,
                        uint64_t *cost) {
    if (!read_map(from, at, "repeat", "times steps")) {
        return false;
    }
    const node *times = field_of(at, "times");
    const node *steps = field_of(at, "steps");
    if (!times || !steps) {
        return FAIL_NODE(from, at,
                         "repeat needs 'times' and 'steps'" HELP
                         "write it like {times: 3, steps: [{wait: 1us}]}");
    }
    if (!read_count(from, times, 0, MOST_STEPS, &out->value)) {
        return false;
    }
    uint64_t each = 1;
    if (!read_steps(from, steps, with_firmware, &out->inner, &each)) {
        return false;
    }
    *cost += each * out->value;
    return true;
}

bool parse_bounce(const char *text, tm16_time *length, sim_error *error) {
    if (!parse_time(text, length, error)) {
        return false;
    }
    if (*length > LONGEST_BOUNCE) {
        return FAIL(error,
                    "'%.60s' is longer than the limit of %s for a bounce" HELP
                    "real keys take 1 to 20 ms",
                    text, time_text(LONGEST_BOUNCE).text);
    }
    return true;
}

/* A name, or a map with its bounce too. */
static bool read_key(const loader *from, const node *at, step *out, uint64_t *cost) {
    if (at->kind != NODE_MAP) {
        return read_text(from, at, &out->text);
    }
    if (!read_map(from, at, "a key", "key bounce")) {
        return false;
    }
    const node *key = field_of(at, "key");
    const node *bounce = field_of(at, "bounce");
    if (!key) {
        return FAIL_NODE(from, at,
                         "no key is named" HELP "write it like {key: K1/KS3, bounce: 5ms}");
    }
    if (bounce && !require_text(from, bounce)) {
        return false;
    }
    if (bounce && !parse_bounce(bounce->text, &out->value, from->error)) {
        return fail_at_node(from, bounce);
    }
    *cost += out->value / BOUNCE_A_STEP;
    return read_text(from, key, &out->text);
}

/* A list of keys becomes a step for each. */
static bool read_keys_step(const loader *from, const node *at, step *out, uint64_t *cost) {
    for (size_t i = 0; i < list_size(at); i++) {
        if (i) {
            out->next = arena_allocate(from->pool, sizeof *out);
            *out->next = (step){.kind = out->kind, .line = list_item(at, i)->line};
            out = out->next;
            ++*cost;
        }
        if (!read_key(from, list_item(at, i), out, cost)) {
            return false;
        }
    }
    if (!out->text) {
        return FAIL_NODE(from, at, "no key is named" HELP "write it like K1/KS3");
    }
    return true;
}

static bool read_bus_step(const loader *from, const node *at, step *out) {
    bus_timing *bus = arena_allocate(from->pool, sizeof *bus);
    out->bus = bus;
    return read_bus(from, at, bus);
}

static bool read_step_value(const loader *from, const node *at, bool with_firmware, step *out,
                            uint64_t *cost) {
    unsigned choice = 0;
    switch (out->kind) {
    case STEP_SEND:
    case STEP_SHIFT:
        return read_bytes(from, at, false, &out->bytes);
    case STEP_READ:
        return read_count(from, at, 0, MOST_BYTES_READ, &out->value);
    case STEP_PRESS:
    case STEP_RELEASE:
        return read_keys_step(from, at, out, cost);
    case STEP_WAIT:
        return read_time_value(from, at, &out->value);
    case STEP_EXPECT:
        return read_expect(from, at, out);
    case STEP_PINS:
        return read_pins(from, at, out);
    case STEP_SAMPLE:
        return read_choice(from, at, "dio", &choice);
    case STEP_REPEAT:
        return read_repeat(from, at, with_firmware, out, cost);
    case STEP_REPLAY:
        return read_replay(from, at, out);
    case STEP_POWER:
        return read_flag(from, at, &out->on);
    default:
        return read_bus_step(from, at, out);
    }
}

static uint64_t cost_of(const step *one) {
    uint64_t cost = 1 + one->bytes.count;
    if (one->kind == STEP_REPLAY) {
        cost += REPLAY_STEPS;
    }
    for (const expectation *wish = one->wanted; wish; wish = wish->next) {
        if (wish->names) {
            cost += list_size(wish->names);
        }
    }
    return cost;
}

static bool read_step(const loader *from, const node *at, bool with_firmware, step *out,
                      uint64_t *cost) {
    unsigned kind = 0;
    if (!read_map(from, at, "a step", STEP_NAMES)) {
        return false;
    }
    if (map_size(at) != 1) {
        return FAIL_NODE(from, at,
                         "a step must have exactly one key" HELP "start each step with '- '");
    }
    if (!read_choice(from, map_key(at, 0), STEP_NAMES, &kind)) {
        return false;
    }
    *out = (step){.kind = (step_kind)kind, .line = at->line};
    if (with_firmware &&
        !is_one_of(map_key(at, 0)->text, "press release wait expect repeat power")) {
        return FAIL_NODE(from, at,
                         "'%s' drives the bus, but the firmware is the host here" HELP
                         "with firmware, steps may press, release, wait, expect, repeat and switch "
                         "the chip's power",
                         map_key(at, 0)->text);
    }
    if (!read_step_value(from, map_value(at, 0), with_firmware, out, cost)) {
        return false;
    }
    *cost += cost_of(out);
    if (*cost > MOST_STEPS) {
        return FAIL_NODE(from, at,
                         "with its repeats, the vector is past the limit of %d steps" HELP
                         "repeat less; a long wait costs nothing",
                         MOST_STEPS);
    }
    return true;
}

bool read_steps(const loader *from, const node *at, bool with_firmware, step **first,
                uint64_t *cost) {
    if (at->kind != NODE_LIST) {
        return FAIL_NODE(from, at, "steps must be a list" HELP "start each step with '- '");
    }
    for (size_t i = 0; i < at->count; i++) {
        *first = arena_allocate(from->pool, sizeof **first);
        if (!read_step(from, at->items[i], with_firmware, *first, cost)) {
            return false;
        }
        while (*first) {
            first = &(*first)->next;
        }
    }
    return true;
}
