/* What the eye sees. */
#include "bench.h"

static char text[TM16_TEXT_SIZE];

TEST(the_share_of_time_lit_is_what_the_pins_give) {
    static const char *const settings[] = {"[00] [88]", "[01] [8A]", "[02] [8B]", "[03] [8F]"};
    for (size_t i = 0; i < 4; i++) {
        start("tm1668", 0);
        bus("[C2 01]");
        bus(settings[i]);
        pass_time(TM16_MS(10));
        tm16_picture picture = tm16_get_picture(&chip);
        uint64_t ticks = (5 + i) * 256;
        uint64_t lit = 0;
        for (uint64_t tick = 0; tick < ticks; tick++, pass_time(TM16_US(2))) {
            lit += tm16_peek(&chip, TM16_SEG(1)) == TM16_HIGH &&
                   tm16_peek(&chip, TM16_GRID(2)) == TM16_LOW;
        }
        assert_int_equal(tm16_lit_ppm(&picture), lit * 1000000 / ticks);
    }
}

TEST(lit_ghost_unknown_and_dark_are_told_apart) {
    tm16_board board = {.led_count = 5,
                        .leds = {{1, 1}, {1, 2}, {1, 3}, {1, 9}, {2, 2}},
                        .key_isolation = TM16_NO_ISOLATION};
    start_with((tm16_config){.board = &board}, "tm1668", 0);
    bus("[C0 11] [8F]");
    set_key(1, 1, true);
    set_key(1, 2, true);
    tm16_picture picture = tm16_get_picture(&chip);
    static const tm16_glow glows[] = {TM16_LIT, TM16_GHOST, TM16_DARK, TM16_UNKNOWN, TM16_UNKNOWN};
    for (size_t i = 0; i < 5; i++) {
        assert_int_equal(tm16_led_glow(&picture, board.leds[i]), glows[i]);
    }
    assert_int_equal(picture.lit[0], 0x003);
    assert_int_equal(picture.unknown[0], 0x100);
    set_key(2, 3, true);
    set_key(2, 10, true);
    picture = tm16_get_picture(&chip);
    assert_int_equal(tm16_led_glow(&picture, board.leds[2]), TM16_UNKNOWN);
    set_key(1, 9, true);
    picture = tm16_get_picture(&chip);
    assert_int_equal(tm16_led_glow(&picture, board.leds[3]), TM16_LIT);
    assert_int_equal(picture.unknown[0], 0x004);
}

TEST(leds_outside_the_matrix_are_dark) {
    tm16_picture picture;
    memset(&picture, 0xFF, sizeof picture);
    static const tm16_led outside[] = {{0, 1}, {9, 1}, {1, 0}, {1, 15}};
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(tm16_led_glow(&picture, outside[i]), TM16_DARK);
    }
    assert_int_equal(tm16_led_glow(&picture, (tm16_led){8, 14}), TM16_GHOST);
}

TEST(text_is_compared_by_segments) {
    tm16_board board = *tm16_default_board();
    board.digits[1].led[TM16_COLON] = (tm16_led){2, 9};
    start_with((tm16_config){.board = &board}, "tm1668", 0);
    assert_true(tm16_shows(&chip, "  "));
    bus("[00] [C0 6D 00 80 01 49 00 00 00] [8F]");
    assert_string_equal(tm16_text(&chip, text), "5 .:?");
    static const char *const wrong[] = {"5 .:",     "5 :?",   "5 .?", "6 .:?", "5. .:?",
                                        "5 .:?  1", "5 .:?:", "5.:?", ""};
    assert_true(tm16_shows(&chip, "S .:?") && tm16_shows(&chip, "5 .:?   "));
    for (size_t i = 0; i < 9; i++) {
        assert_false(tm16_shows(&chip, wrong[i]));
    }
    bus("[C0 80 00 00 01 00]");
    assert_true(tm16_shows(&chip, ". :"));
    bus("[C0 00]");
    assert_false(tm16_shows(&chip, ":"));
    assert_true(tm16_has_glyph(' ') && tm16_has_glyph('*'));
    assert_false(tm16_has_glyph('W') || tm16_has_glyph('\0'));
}

/* Each character as the segments that draw it: first the shapes that read as it, then the others.
 */
TEST(characters_have_their_usual_shapes) {
    static const char *const shapes[] = {
        "0abcdef", "1bc",     "2abdeg",   "3abcdg",  "4bcfg",   "5acdfg",  "6acdefg",  "6cdefg",
        "7abc",    "7abcf",   "8abcdefg", "9abcdfg", "9abcfg",  "Aabcefg", "aabcdeg",  "Cadef",
        "cdeg",    "dbcdeg",  "Eadefg",   "eabdefg", "Faefg",   "Gacdef",  "Hbcefg",   "hcefg",
        "Ief",     "ic",      "Jbcde",    "Jbcd",    "Ldef",    "nceg",    "Nabcef",   "ocdeg",
        "Pabefg",  "reg",     "tdefg",    "Ubcdef",  "ucde",    "ybcdfg",  "-g",       "_d",
        "=dg",     "]abcd",   "*abfg",    "",        "aabcefg", "bcdefg",  "Babcdefg", "Bcdefg",
        "Dbcdeg",  "Dabcdef", "eadefg",   "faefg",   "gabcdfg", "Ibc",     "jbcd",     "lef",
        "lbc",     "ldef",    "Nceg",     "Oabcdef", "pabefg",  "qabcfg",  "Qabcfg",   "Reg",
        "Sacdfg",  "sacdfg",  "Tdefg",    "Vbcdef",  "vcde",    "Xbcefg",  "xbcefg",   "Ybcdfg",
        "Zabdeg",  "zabdeg",  "[adef"};
    bool reads_as_it = true;
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        tm16_picture picture = {.grids = 1};
        const char character[] = {*shapes[i], '\0'};
        reads_as_it &= *character != '\0';
        for (const char *segment = shapes[i] + (*character != '\0'); *segment; segment++) {
            picture.lit[0] |= (uint16_t)(1 << (*segment - 'a'));
        }
        assert_true(tm16_picture_shows(tm16_default_board(), &picture, character));
        assert_true(!reads_as_it || strcmp(tm16_picture_text(tm16_default_board(), &picture, text),
                                           character) == 0);
    }
}

TEST(the_default_board_has_a_digit_for_each_scanned_grid) {
    start("tm1638", 0);
    bus("[CE 06 00] [8F]");
    assert_string_equal(tm16_text(&chip, text), "???????1");
    assert_int_equal(tm16_digit_count(tm16_default_board(), &(tm16_picture){.grids = 5}), 5);
}

TEST(digits_and_leds_past_a_boards_counts_are_not_there) {
    tm16_board board = *tm16_default_board();
    board.digits_follow_mode = false;
    board.digit_count = 1;
    board.leds[0] = (tm16_led){3, 1};
    start_with((tm16_config){.board = &board}, "tm1668", 0);
    bus("[C0 06 00 06 00 06] [8F]");
    tm16_picture picture = tm16_get_picture(&chip);
    assert_int_equal(picture.lit[1] | picture.lit[2], 0);
    picture.lit[1] = 0x06;
    assert_string_equal(tm16_picture_text(&board, &picture, text), "1");
    assert_true(tm16_picture_shows(&board, &picture, "1"));
}

TEST(a_ghost_counts_as_lit_and_an_unknown_led_does_not) {
    const tm16_picture seen = {
        .lit = {0x3}, .ghost = {0x2}, .unknown = {0x4}, .grids = 4, .duty = 1};
    for (uint8_t seg = 1; seg <= 4; seg++) {
        assert_int_equal(tm16_led_is_lit(&seen, (tm16_led){1, seg}), seg <= 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_share_of_time_lit_is_what_the_pins_give),
        cmocka_unit_test(lit_ghost_unknown_and_dark_are_told_apart),
        cmocka_unit_test(leds_outside_the_matrix_are_dark),
        cmocka_unit_test(text_is_compared_by_segments),
        cmocka_unit_test(characters_have_their_usual_shapes),
        cmocka_unit_test(the_default_board_has_a_digit_for_each_scanned_grid),
        cmocka_unit_test(digits_and_leds_past_a_boards_counts_are_not_there),
        cmocka_unit_test(a_ghost_counts_as_lit_and_an_unknown_led_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
