/* A run's board and part as data for a page. */
#include "reports/reports.h"

#include "config/names.h"
#include "session/panel/lamps.h"

static void put_led(json_writer *json, const char *key, tm16_led led) {
    if (led.grid) {
        json_text(json, key, led_text(led).text);
    } else {
        json_nothing(json, key);
    }
}

static void put_digits(json_writer *json, const tm16_board *board) {
    json_open_array(json, "digits");
    for (unsigned digit = 0; digit < board->digit_count && !board->digits_follow_mode; digit++) {
        json_open_array(json, NULL);
        for (unsigned index = 0; index < TM16_DIGIT_LEDS; index++) {
            put_led(json, NULL, board->digits[digit].led[index]);
        }
        json_close_array(json);
    }
    json_close_array(json);
}

static void put_lamps(json_writer *json, const tm16_board *board) {
    json_open_object(json, "lamps");
    for (unsigned i = 0; i < board->led_count; i++) {
        json_text(json, led_text(board->leds[i]).text, board->led_names[i]);
    }
    json_close_object(json);
}

/* Every key that the part has, with its name or "". */
static void put_key_names(json_writer *json, const tm16_config *config) {
    json_open_object(json, "keys");
    for (unsigned key = 0; key < TM16_MAX_KEYS; key++) {
        if (tm16_part_has_key(config->part, TM16_KEY_K(key), TM16_KEY_KS(key))) {
            json_text(json, key_text(key).text, config->board->key_names[key]);
        }
    }
    json_close_object(json);
}

static void put_pins(json_writer *json, const char *key, const tm16_part *part, tm16_pin first,
                     int count) {
    json_open_array(json, key);
    for (int i = 0; i < count; i++) {
        if (tm16_part_has_pin(part, (tm16_pin)((int)first + i))) {
            json_whole(json, NULL, i + 1);
        }
    }
    json_close_array(json);
}

void put_wiring(json_writer *json, const session *run) {
    const tm16_config *config = session_config(run);
    json_new_line(json, 0);
    json_open_object(json, "wiring");
    put_digits(json, config->board);
    put_lamps(json, config->board);
    put_key_names(json, config);
    put_pins(json, "grids", config->part, TM16_GRID1, TM16_MAX_GRIDS);
    put_pins(json, "segs", config->part, TM16_SEG1, TM16_MAX_SEGS);
    json_close_object(json);
}
