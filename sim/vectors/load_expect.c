/* The expect step. */
#include "vectors/load.h"

#include <string.h>

#include "base/strings.h"

typedef struct wishes {
    const loader *from;
    expectation *first, **tail;
} wishes;

static expectation *add_wish(wishes *list, subject what, const node *at) {
    expectation *wish = *list->tail = arena_allocate(list->from->pool, sizeof *wish);
    *wish = (expectation){.what = what, .line = at->line};
    list->tail = &wish->next;
    return wish;
}

/* A degree sign is drawn like '*'. */
static bool read_shown_text(const loader *from, const node *at, const char **out) {
    const char *text = NULL;
    if (!read_text(from, at, &text)) {
        return false;
    }
    char *shown = arena_allocate(from->pool, strlen(text) + 1);
    for (*out = shown; *text; text++) {
        bool degree = starts_with(text, "°");
        text += degree;
        *shown++ = (char)(degree ? '*' : *text);
        if (!degree && !tm16_has_glyph(*text) && !strchr(".:?", *text)) {
            return FAIL_NODE(from, at,
                             "seven segments cannot show all of '%.60s'" HELP
                             "use ? for a shape with no character, or expect the ram",
                             at->text);
        }
    }
    return true;
}

static bool read_entry(wishes *list, subject what, const node *key, const node *value) {
    const loader *from = list->from;
    expectation *wish = add_wish(list, what, key);
    tm16_pin pin = TM16_STB;
    tm16_level level = TM16_LOW;
    tm16_rule rule = TM16_RULE_COUNT;
    bool lit = false;
    bool ok = false;
    if (what == SEE_RAM) {
        ok = (key == value || read_byte(from, key, TM16_MAX_RAM - 1, &wish->which)) &&
             read_bytes(from, value, true, &wish->bytes) &&
             (wish->which + wish->bytes.count <= TM16_MAX_RAM ||
              FAIL_NODE(from, value, "these bytes run past the end of RAM"));
    } else if (what == SEE_PIN) {
        ok = placed_at(from, key, parse_pin(key->text, &pin, from->error)) &&
             read_level(from, value, &level);
        wish->which = pin;
        wish->value = level;
    } else if (what == SEE_FINDING) {
        ok = read_rule(from, key, &rule) && read_count(from, value, 0, UINT64_MAX, &wish->value);
        wish->which = rule;
    } else {
        ok = read_flag(from, value, &lit);
        wish->text = key->text;
        wish->value = lit;
    }
    return ok;
}

static bool read_entries(wishes *list, subject what, const node *map, const char *name) {
    if (!read_open_map(list->from, map, name)) {
        return false;
    }
    for (size_t i = 0; i < map->count; i += 2) {
        if (!read_entry(list, what, map->items[i], map->items[i + 1])) {
            return false;
        }
    }
    return true;
}

static bool read_lit_leds(wishes *list, const node *at) {
    add_wish(list, SEE_LEDS, at)->names = at;
    const char *name = NULL;
    for (size_t i = 0; i < list_size(at); i++) {
        if (!read_text(list->from, list_item(at, i), &name)) {
            return false;
        }
    }
    return true;
}

static bool read_register(wishes *list, const char *key, const node *at) {
    const loader *from = list->from;
    if (same_text(key, "duty") || same_text(key, "grids")) {
        return read_count(
            from, at, 0, 16,
            &add_wish(list, same_text(key, "duty") ? SEE_DUTY : SEE_GRIDS, at)->value);
    }
    bool on = false;
    unsigned address = 0;
    bool is_on = same_text(key, "on");
    bool ok = is_on ? read_flag(from, at, &on) : read_byte(from, at, TM16_MAX_RAM, &address);
    add_wish(list, is_on ? SEE_ON : SEE_ADDRESS, at)->value = is_on ? on : address;
    return ok;
}

static bool read_wish(wishes *list, const char *key, const node *at) {
    if (same_text(key, "read")) {
        return read_bytes(list->from, at, false, &add_wish(list, SEE_READ, at)->bytes);
    }
    if (same_text(key, "text")) {
        return read_shown_text(list->from, at, &add_wish(list, SEE_TEXT, at)->text);
    }
    if (same_text(key, "ram")) {
        return at->kind == NODE_MAP ? read_entries(list, SEE_RAM, at, "ram")
                                    : read_entry(list, SEE_RAM, at, at);
    }
    if (same_text(key, "leds")) {
        return at->kind == NODE_MAP ? read_entries(list, SEE_LED, at, "leds")
                                    : read_lit_leds(list, at);
    }
    if (is_one_of(key, "pins findings")) {
        return read_entries(list, same_text(key, "pins") ? SEE_PIN : SEE_FINDING, at, key);
    }
    return read_register(list, key, at);
}

bool read_expect(const loader *from, const node *at, step *out) {
    wishes list = {from, NULL, &list.first};
    if (!read_map(from, at, "expect",
                  "read text ram on duty grids address pins leds findings within")) {
        return false;
    }
    for (size_t i = 0; i < at->count; i += 2) {
        const char *key = at->items[i]->text;
        if (!(same_text(key, "within") ? read_time_value(from, at->items[i + 1], &out->value)
                                       : read_wish(&list, key, at->items[i + 1]))) {
            return false;
        }
    }
    out->wanted = list.first;
    return list.first ||
           FAIL_NODE(from, at, "this step expects nothing" HELP "add something like text: \"12\"");
}

bool read_finding_counts(const loader *from, const node *at, const expectation **out) {
    wishes list = {from, NULL, &list.first};
    bool ok = read_entries(&list, SEE_FINDING, at, "findings");
    *out = list.first;
    return ok;
}
