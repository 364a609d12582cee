#include "vectors/names.h"

#include <string.h>

#include "base/strings.h"
#include "session/commands.h"

static void add_part(part_list *parts, const tm16_part *part) {
    for (size_t i = 0; i < parts->count; i++) {
        if (parts->items[i] == part) {
            return;
        }
    }
    parts->items[parts->count++] = part;
}

bool parse_parts(const char *text, part_list *parts, sim_error *error) {
    do {
        char word[64] = "";
        char known[256] = "";
        size_t length = strcspn(text, ",");
        append(word, sizeof word, "%.*s", (int)length, text);
        const char *name = trim(word);
        bool all = same_text(name, "all");
        for (size_t i = 0; tm16_part_at(i); i++) {
            append_item(known, sizeof known, tm16_part_at(i)->name);
            if (all || same_text(name, tm16_part_at(i)->name)) {
                add_part(parts, tm16_part_at(i));
            }
        }
        if (!all && !tm16_find_part(name)) {
            return FAIL(error, "there is no part called '%s'" HELP "use all, or one of: %s", name,
                        known);
        }
        text += length;
    } while (*text++);
    return true;
}

bool parse_rule(const char *text, tm16_rule *rule, sim_error *error) {
    *rule = tm16_find_rule(text);
    for (size_t i = 0; *rule == TM16_RULE_COUNT && tm16_rule_at(i); i++) {
        if (looks_like(text, tm16_rule_at(i)->name)) {
            return FAIL(error, "there is no rule called '%.60s'" HELP "did you mean '%s'?", text,
                        tm16_rule_at(i)->name);
        }
    }
    return *rule < TM16_RULE_COUNT ||
           FAIL(error, "there is no rule called '%.60s'" HELP "`tm16sim rules` lists them", text);
}

bool scan_numbered(const char **text, const char *prefix, unsigned most, unsigned *number) {
    const char *at = *text + strspn(*text, " ");
    if (!starts_with(at, prefix)) {
        return false;
    }
    at += strlen(prefix);
    for (*number = 0; is_digit(*at) && *number <= most; at++) {
        *number = 10 * *number + (unsigned)(*at - '0');
    }
    if (*number < 1 || *number > most) {
        return false;
    }
    *text = at + strspn(at, " ");
    return true;
}

const char *pin_name(tm16_pin pin, char out[16]) {
    static const char *const names[] = {"STB", "CLK", "DIO", "KEYINT"};
    if (pin < TM16_SEG1) {
        return names[pin];
    }
    snprintf(out, 16, pin < TM16_GRID1 ? "SEG%d" : "GRID%d",
             (uint8_t)(pin - (pin < TM16_GRID1 ? TM16_SEG1 : TM16_GRID1) + 1));
    return out;
}

bool parse_pin(const char *text, tm16_pin *pin, sim_error *error) {
    char name[16];
    for (*pin = TM16_STB; *pin < TM16_PIN_COUNT; ++*pin) {
        if (same_text(text, pin_name(*pin, name))) {
            return true;
        }
    }
    unsigned strobe = 0;
    const char *rest = text;
    if (scan_numbered(&rest, "KS", TM16_MAX_KS, &strobe) && !*rest) {
        *pin = TM16_SEG((int)strobe);
        return true;
    }
    return FAIL(error,
                "there is no pin called '%.60s'" HELP
                "use stb, clk, dio, keyint, seg1 to seg14 or grid1 to grid8",
                text);
}

bool parse_key(const char *text, const tm16_board *board, unsigned *key, sim_error *error) {
    char names[600] = "";
    for (*key = 0; board && *key < TM16_MAX_KEYS; ++*key) {
        if (*board->key_names[*key]) {
            if (same_text(text, board->key_names[*key])) {
                return true;
            }
            append_item(names, sizeof names, board->key_names[*key]);
        }
    }
    unsigned k = 0;
    unsigned ks = 0;
    const char *rest = text;
    if (scan_numbered(&rest, "K", TM16_MAX_K, &k) && *rest++ == '/' &&
        scan_numbered(&rest, "KS", TM16_MAX_KS, &ks) && !*rest) {
        *key = TM16_KEY_INDEX(k, ks);
        return true;
    }
    return FAIL(error,
                "there is no key called '%.60s'" HELP
                "write it like K1/KS3, with K1 to K3 and KS1 to KS10%s%s",
                text, *names ? ", or as the board names it: " : "", names);
}

static bool lacks(const tm16_part *part, const char *what, sim_error *error) {
    error_set(error, NULL, 0, "%s has no %s" HELP "`tm16sim parts` lists each part's pins and keys",
              part->name, what);
    error->part_lacks = true;
    return false;
}

bool check_key(const tm16_part *part, unsigned key, sim_error *error) {
    return tm16_part_has_key(part, (int)(key % TM16_MAX_K + 1), (int)(key / TM16_MAX_K + 1)) ||
           lacks(part, key_text(key).text, error);
}

bool check_pin(const tm16_part *part, tm16_pin pin, sim_error *error) {
    char name[16];
    return tm16_part_has_pin(part, pin) || lacks(part, pin_name(pin, name), error);
}
