/* Reading and writing the names of assumptions, rules, pins and keys. */
#include "config/names.h"

#include <string.h>

#include "base/strings.h"

bool parse_readings(const char *text, unsigned *readings, sim_error *error) {
    for (char name[LIST_WORD_SIZE]; next_list_word(&text, name);) {
        unsigned reading = tm16_find_reading(name);
        if (!reading) {
            return FAIL(error, "there is no assumption called '%s'" HELP "use %s or %s", name,
                        tm16_reading_name(0), tm16_reading_name(1));
        }
        *readings |= reading;
    }
    return true;
}

bool parse_rule(const char *text, tm16_rule *rule, sim_error *error) {
    *rule = tm16_find_rule(text);
    if (*rule != TM16_RULE_COUNT) {
        return true;
    }
    for (size_t i = 0; tm16_rule_at(i); i++) {
        const char *name = tm16_rule_at(i)->name;
        if (looks_like(text, name)) {
            return FAIL(error, "there is no rule called '%.60s'" HELP "did you mean '%s'?", text,
                        name);
        }
    }
    return FAIL(error, "there is no rule called '%.60s'" HELP "`tm16sim rules` lists them", text);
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

short_text pin_text(tm16_pin pin) {
    static const char *const names[] = {"STB", "CLK", "DIO", "KEYINT"};
    short_text out = {""};
    if (pin >= TM16_GRID1) {
        append(out.text, sizeof out.text, "GRID%d", (int)pin - TM16_GRID1 + 1);
    } else if (pin >= TM16_SEG1) {
        append(out.text, sizeof out.text, "SEG%d", (int)pin - TM16_SEG1 + 1);
    } else {
        append(out.text, sizeof out.text, "%s", names[pin]);
    }
    return out;
}

bool parse_pin(const char *text, tm16_pin *pin, sim_error *error) {
    for (*pin = TM16_STB; *pin < TM16_PIN_COUNT; ++*pin) {
        if (same_text(text, pin_text(*pin).text)) {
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

short_text key_text(unsigned key) {
    short_text out = {""};
    append(out.text, sizeof out.text, "K%d/KS%d", TM16_KEY_K(key), TM16_KEY_KS(key));
    return out;
}

short_text key_label(const tm16_board *board, unsigned key) {
    if (!*board->key_names[key]) {
        return key_text(key);
    }
    short_text out = {""};
    append(out.text, sizeof out.text, "%s", board->key_names[key]);
    return out;
}

static bool scan_key_lines(const char *text, unsigned *key) {
    unsigned k = 0;
    unsigned ks = 0;
    if (!scan_numbered(&text, "K", TM16_MAX_K, &k) || !skip_character(&text, '/')) {
        return false;
    }
    if (!scan_numbered(&text, "KS", TM16_MAX_KS, &ks) || *text) {
        return false;
    }
    *key = TM16_KEY_INDEX(k, ks);
    return true;
}

bool parse_key(const char *text, const tm16_board *board, unsigned *key, sim_error *error) {
    char names[600] = "";
    for (*key = 0; board && *key < TM16_MAX_KEYS; ++*key) {
        const char *name = board->key_names[*key];
        if (!*name) {
            continue;
        }
        if (same_text(text, name)) {
            return true;
        }
        append_item(names, sizeof names, name);
    }
    if (scan_key_lines(text, key)) {
        return true;
    }
    error_set(error, NULL, 0,
              "there is no key called '%.60s'" HELP
              "write it like K1/KS3, with K1 to K3 and KS1 to KS10",
              text);
    if (*names) {
        append(error->text, sizeof error->text, ", or as the board names it: %s", names);
    }
    return false;
}

static bool lacks(const tm16_part *part, short_text what, sim_error *error) {
    return FAIL_LACKING(error,
                        "%s has no %s" HELP "`tm16sim parts` lists each part's pins and keys",
                        part->name, what.text);
}

bool check_key(const tm16_part *part, unsigned key, sim_error *error) {
    if (!tm16_part_has_key(part, TM16_KEY_K(key), TM16_KEY_KS(key))) {
        return lacks(part, key_text(key), error);
    }
    return true;
}

bool check_pin(const tm16_part *part, tm16_pin pin, sim_error *error) {
    if (!tm16_part_has_pin(part, pin)) {
        return lacks(part, pin_text(pin), error);
    }
    return true;
}
