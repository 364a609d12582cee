#include "vectors/expect.h"

#include <inttypes.h>

#include "base/strings.h"

typedef struct comparison {
    char label[80], expected[400], actual[400];
} comparison;

static int find_led(const tm16_board *board, const char *name) {
    int index = (int)board->led_count - 1;
    while (index >= 0 && !same_text(board->led_names[index], name)) {
        index--;
    }
    return index;
}

static bool check_led(const tm16_board *board, const char *name, sim_error *error) {
    char names[600] = "";
    for (unsigned i = 0; i < board->led_count; i++) {
        append_item(names, sizeof names, board->led_names[i]);
    }
    return find_led(board, name) >= 0 ||
           FAIL(error, "the board has no LED called '%.60s'" HELP "%s%s", name,
                *names ? "use one of: " : "name it under leds: in a board file", names);
}

static bool applies(const tm16_config *config, const expectation *wish, sim_error *error) {
    if (wish->what == SEE_RAM && wish->which + wish->bytes.count > config->part->ram_bytes) {
        error_set(error, NULL, 0, "%s has only %d bytes of RAM", config->part->name,
                  config->part->ram_bytes);
        error->part_lacks = true;
        return false;
    }
    for (size_t i = 0; wish->what == SEE_LEDS && i < list_size(wish->names); i++) {
        if (!check_led(config->board, list_item(wish->names, i)->text, error)) {
            return false;
        }
    }
    return (wish->what != SEE_PIN || check_pin(config->part, (tm16_pin)wish->which, error)) &&
           (wish->what != SEE_LED || check_led(config->board, wish->text, error));
}

bool expectations_apply(const session *run, const expectation *wanted, sim_error *error) {
    for (; wanted; wanted = wanted->next) {
        if (!applies(session_config(run), wanted, error)) {
            error_locate(error, run->file, wanted->line);
            return false;
        }
    }
    return true;
}

static void add_byte(char *out, size_t size, int byte) {
    append(out, size, byte < 0 ? "%s??" : "%s%02X", *out ? " " : "", byte);
}

static void compare_bytes(const session *run, const expectation *wish, comparison *out) {
    bool ram = wish->what == SEE_RAM;
    append(out->label, sizeof out->label, ram ? "ram at %02X" : "read", wish->which);
    for (size_t i = 0; i < wish->bytes.count; i++) {
        add_byte(out->expected, sizeof out->expected, wish->bytes.items[i]);
    }
    for (size_t i = 0; i < (ram ? wish->bytes.count : run->log.last_read_size); i++) {
        add_byte(out->actual, sizeof out->actual,
                 ram ? tm16_ram(run->chip, (int)(wish->which + i)) : run->log.last_read[i]);
    }
}

static bool compare_leds(const session *run, const expectation *wish, comparison *out) {
    const tm16_board *board = session_config(run)->board;
    tm16_picture picture = tm16_get_picture(run->chip);
    bool met = true;
    append(out->label, sizeof out->label, "lit LEDs");
    for (int i = 0; i < (int)board->led_count; i++) {
        tm16_glow glow = tm16_led_glow(&picture, board->leds[i]);
        bool lit = glow == TM16_LIT || glow == TM16_GHOST;
        bool named = wish->what == SEE_LED && find_led(board, wish->text) == i;
        bool wanted = named && wish->value;
        for (size_t j = 0; wish->what == SEE_LEDS && j < list_size(wish->names); j++) {
            wanted |= find_led(board, list_item(wish->names, j)->text) == i;
        }
        if (wish->what == SEE_LED && !named) {
            continue;
        }
        met &= lit == wanted && glow != TM16_UNKNOWN;
        if (wanted) {
            append_item(out->expected, sizeof out->expected, board->led_names[i]);
        }
        if (glow != TM16_DARK) {
            append_item(out->actual, sizeof out->actual, board->led_names[i]);
            append(out->actual, sizeof out->actual, "%s", lit ? "" : " (unknown)");
        }
    }
    return met;
}

static void compare_value(const session *run, const expectation *wish, comparison *out) {
    const tm16_chip *chip = run->chip;
    char pin[16];
    const char *label = "address";
    uint64_t values[] = {wish->value, (uint64_t)tm16_address(chip)};
    if (wish->what == SEE_ON) {
        label = "on";
        values[1] = tm16_display_on(chip);
    } else if (wish->what == SEE_DUTY || wish->what == SEE_GRIDS) {
        label = wish->what == SEE_DUTY ? "duty" : "grids";
        values[1] = (uint64_t)(wish->what == SEE_DUTY ? tm16_duty(chip) : tm16_grids(chip));
    } else if (wish->what == SEE_PIN) {
        label = pin_name((tm16_pin)wish->which, pin);
        values[1] = tm16_peek(chip, (tm16_pin)wish->which);
    } else if (wish->what == SEE_FINDING) {
        label = tm16_rule_at(wish->which)->name;
        values[1] = run->log.rules[wish->which].count;
    }
    append(out->label, sizeof out->label, "%s%s", wish->what == SEE_FINDING ? "count of " : "",
           label);
    for (size_t i = 0; i < 2; i++) {
        char *text = i ? out->actual : out->expected;
        if (wish->what == SEE_ON) {
            append(text, sizeof out->actual, "%s", values[i] ? "true" : "false");
        } else if (wish->what == SEE_PIN) {
            append(text, sizeof out->actual, "%c", "01zx"[values[i]]);
        } else {
            append(text, sizeof out->actual, wish->what == SEE_ADDRESS ? "%02" PRIX64 : "%" PRIu64,
                   values[i]);
        }
    }
}

static bool compare(const session *run, const expectation *wish, comparison *out) {
    char shown[TM16_TEXT_SIZE];
    switch (wish->what) {
    case SEE_TEXT:
        append(out->label, sizeof out->label, "text");
        append(out->expected, sizeof out->expected, "\"%.300s\"", wish->text);
        append(out->actual, sizeof out->actual, "\"%s\"%s", tm16_text(run->chip, shown),
               tm16_display_on(run->chip) ? "" : " (the display is off)");
        return tm16_shows(run->chip, wish->text);
    case SEE_LEDS:
    case SEE_LED:
        return compare_leds(run, wish, out);
    case SEE_READ:
    case SEE_RAM:
        compare_bytes(run, wish, out);
        break;
    default:
        compare_value(run, wish, out);
        break;
    }
    return same_text(out->expected, out->actual);
}

bool expectations_met(session *run, const expectation *wanted, bool report) {
    bool all = true;
    for (; wanted && (all || report); wanted = wanted->next) {
        comparison seen = {"", "", ""};
        bool met = compare(run, wanted, &seen);
        all &= met;
        if (!met && report) {
            session_fail(run, wanted->line, "%s: expected %s, got %s (at %s)", seen.label,
                         *seen.expected ? seen.expected : "none",
                         *seen.actual ? seen.actual : "none",
                         session_time_text(run, tm16_now(run->chip)).text);
        }
    }
    return all;
}
