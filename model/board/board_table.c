/* The boards that are known by name. vectors/boards has each as a file too, to copy and change. */
#include <tm16/board.h>

#include "common/text.h"

/* clang-format off */
#define CATHODE_7(g) {g, 1}, {g, 2}, {g, 3}, {g, 4}, {g, 5}, {g, 6}, {g, 7}
#define ANODE_7(s) {1, s}, {2, s}, {3, s}, {4, s}, {5, s}, {6, s}, {7, s}
/* A digit whose common pin is GRIDg, or SEGs, with or without its point. */
#define CATHODE(g) {{CATHODE_7(g), {g, 8}}}
#define CATHODE_NO_POINT(g) {{CATHODE_7(g)}}
#define ANODE(s) {{ANODE_7(s), {8, s}}}
#define ANODE_NO_POINT(s) {{ANODE_7(s)}}
#define KEY(k, ks) [TM16_KEY_INDEX(k, ks)]

static const tm16_board default_board = {
    .digit_count = TM16_MAX_GRIDS,
    .digits_follow_mode = true,
    .digits = {CATHODE(1), CATHODE(2), CATHODE(3), CATHODE(4),
               CATHODE(5), CATHODE(6), CATHODE(7), CATHODE(8)},
    .pullup_ohms = 10000,
};

#define FROM_SEG2(g) {{{g, 2}, {g, 3}, {g, 4}, {g, 5}, {g, 6}, {g, 7}, {g, 8}}}

static const tm16_board default_without_seg1 = {
    .digit_count = TM16_MAX_GRIDS,
    .digits_follow_mode = true,
    .digits = {FROM_SEG2(1), FROM_SEG2(2), FROM_SEG2(3), FROM_SEG2(4),
               FROM_SEG2(5), FROM_SEG2(6), FROM_SEG2(7), FROM_SEG2(8)},
    .pullup_ohms = 10000,
};

static const tm16_board common_anode = {
    .digit_count = 10,
    .digits = {ANODE_NO_POINT(1), ANODE_NO_POINT(2), ANODE_NO_POINT(3), ANODE_NO_POINT(4),
               ANODE_NO_POINT(5), ANODE_NO_POINT(6), ANODE_NO_POINT(7), ANODE_NO_POINT(8),
               ANODE_NO_POINT(9), ANODE_NO_POINT(10)},
    .pullup_ohms = 10000,
    .capacitance_ff = 100000,
};

static const tm16_board common_cathode = {
    .digit_count = 7,
    .digits = {CATHODE(1), CATHODE(2), CATHODE(3), CATHODE(4), CATHODE(5), CATHODE(6), CATHODE(7)},
    .pullup_ohms = 10000,
    .capacitance_ff = 100000,
};

static const tm16_board cooker = {
    .digit_count = 4,
    .digits = {CATHODE_NO_POINT(1), {{CATHODE_7(2), [TM16_COLON] = {2, 8}}},
               CATHODE_NO_POINT(3), CATHODE_NO_POINT(4)},
    .led_count = 3,
    .leds = {{5, 1}, {5, 2}, {5, 3}},
    .led_names = {"heat", "timer", "done"},
    .key_names = {KEY(1, 1) = "start", KEY(1, 2) = "stop", KEY(1, 3) = "plus", KEY(1, 4) = "minus"},
    .pullup_ohms = 10000,
};

static const tm16_board led_and_key = {
    .digit_count = 8,
    .digits = {CATHODE(1), CATHODE(2), CATHODE(3), CATHODE(4),
               CATHODE(5), CATHODE(6), CATHODE(7), CATHODE(8)},
    .led_count = 8,
    .leds = {{1, 9}, {2, 9}, {3, 9}, {4, 9}, {5, 9}, {6, 9}, {7, 9}, {8, 9}},
    .led_names = {"LED1", "LED2", "LED3", "LED4", "LED5", "LED6", "LED7", "LED8"},
    .key_names = {KEY(3, 1) = "S1", KEY(3, 3) = "S2", KEY(3, 5) = "S3", KEY(3, 7) = "S4",
                  KEY(3, 2) = "S5", KEY(3, 4) = "S6", KEY(3, 6) = "S7", KEY(3, 8) = "S8"},
    .pullup_ohms = 10000,
};

static const tm16_board qyf_tm1638 = {
    .digit_count = 8,
    .digits = {ANODE(8), ANODE(7), ANODE(6), ANODE(5), ANODE(4), ANODE(3), ANODE(2), ANODE(1)},
    .key_names = {KEY(1, 1) = "S1", KEY(1, 2) = "S2", KEY(1, 3) = "S3", KEY(1, 4) = "S4",
                  KEY(1, 5) = "S5", KEY(1, 6) = "S6", KEY(1, 7) = "S7", KEY(1, 8) = "S8",
                  KEY(2, 1) = "S9", KEY(2, 2) = "S10", KEY(2, 3) = "S11", KEY(2, 4) = "S12",
                  KEY(2, 5) = "S13", KEY(2, 6) = "S14", KEY(2, 7) = "S15", KEY(2, 8) = "S16"},
    .pullup_ohms = 10000,
};

static const tm16_shipped_board shipped[] = {
    {"common-anode", "tm1668", "the datasheet's common-anode circuit, with key diodes", &common_anode},
    {"common-cathode", "tm1668", "the datasheet's common-cathode circuit, with key diodes", &common_cathode},
    {"cooker", "tm1668", "an appliance panel with a colon, lamps and named keys", &cooker},
    {"led-and-key", "tm1638", "the LED&KEY module: 8 digits, 8 LEDs and 8 keys", &led_and_key},
    {"qyf-tm1638", "tm1638", "the QYF-TM1638 module: 8 common-anode digits and 16 keys", &qyf_tm1638},
};
/* clang-format on */

const tm16_board *tm16_default_board(void) { return &default_board; }

const tm16_board *tm16_default_board_for(const tm16_part *part) {
    return tm16_part_has_pin(part, TM16_SEG1) ? &default_board : &default_without_seg1;
}

bool tm16_is_default_board(const tm16_board *board) {
    return board == &default_board || board == &default_without_seg1;
}

const tm16_shipped_board *tm16_board_at(size_t index) {
    return index < sizeof shipped / sizeof shipped[0] ? &shipped[index] : NULL;
}

const tm16_board *tm16_find_board(const char *name) {
    for (size_t i = 0; tm16_board_at(i); i++) {
        if (tm16_same_name(name, shipped[i].name)) {
            return shipped[i].board;
        }
    }
    return NULL;
}
