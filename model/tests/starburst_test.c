/* Digits of 14 and 16 segments. */
#include "bench.h"

/* One letter for each LED of a digit, in the model's order. A, D and G are the bars' right halves.
 */
static const char segments[] = "abcdefg.:ADGhjklmn";

static tm16_board board;
static tm16_picture picture;
static char text[TM16_TEXT_SIZE];

static size_t index_of(char segment) { return (size_t)(strchr(segments, segment) - segments); }

/* The second of two digits gets these segments, nine to a grid. The first has none. */
static void fit(const char *fitted) {
    board = (tm16_board){.digit_count = 2};
    for (; *fitted; fitted++) {
        size_t i = index_of(*fitted);
        tm16_led led = {(uint8_t)(1 + i / 9), (uint8_t)(1 + i % 9)};
        if (i < TM16_DIGIT_LEDS) {
            board.digits[1].led[i] = led;
        } else {
            board.starbursts[1].led[i - TM16_DIGIT_LEDS] = led;
        }
    }
}

static const char *light(const char *lit) {
    picture = (tm16_picture){.grids = 4, .duty = 14};
    for (; *lit; lit++) {
        size_t i = index_of(*lit);
        picture.lit[i / 9] |= (uint16_t)(1U << i % 9);
    }
    return tm16_picture_text(&board, &picture, text);
}

static bool shows(const char *wanted) { return tm16_picture_shows(&board, &picture, wanted); }

TEST(any_one_of_the_further_segments_makes_a_starburst) {
    fit("abcdefg.:");
    assert_false(tm16_is_starburst(&board, 1));
    for (const char *extra = "ADGhjklmn"; *extra; extra++) {
        fit((char[]){*extra, '\0'});
        assert_true(tm16_is_starburst(&board, 1));
        assert_false(tm16_is_starburst(&board, 0));
    }
}

TEST(sixteen_segments_read_as_letters_with_their_marks) {
    static const char *const pictures[][2] = {{"bcefhk", " M"},
                                              {"bcefhn.", " N."},
                                              {"aAjm:", " T:"},
                                              {"efgkn", " K"},
                                              {"hkln", " X"},
                                              {"aAdDkl", " Z"},
                                              {"aAbcdDGjm", " B"},
                                              {"aAbefgGn", " R"},
                                              {"aAbcdDef", " 0"},
                                              {"aAbgGedD", " 2"},
                                              {"deg", " c"},
                                              {"bcDGm", " d"},
                                              {"AgGjm", " f"},
                                              {"gGjm", " +"},
                                              {"l", " ,"},
                                              {"ln", " ^"},
                                              {"abcdDef", " ?"},
                                              {"hj", " ?"},
                                              {"", ""}};
    fit(segments);
    for (size_t i = 0; i < sizeof pictures / sizeof pictures[0]; i++) {
        assert_string_equal(light(pictures[i][0]), pictures[i][1]);
        assert_true(shows(pictures[i][1]));
        assert_false(shows(" W"));
    }
}

TEST(a_bar_with_no_right_half_is_one_led) {
    fit("abcdefgGhjklmn");
    assert_string_equal(light("ajm"), " T");
    assert_string_equal(light("adkl"), " Z");
    assert_string_equal(light("deg"), " c");
    assert_int_equal(tm16_digit_led(&board, 1, TM16_D2).seg, 4);
    assert_int_equal(tm16_digit_led(&board, 1, TM16_G2).grid, 2);
}

TEST(a_letter_needs_all_its_segments_to_be_fitted) {
    fit("abcdefgGhjlmn");
    assert_string_equal(light("bcefhk"), " ?");
    assert_false(shows(" M"));
    fit("abcdefg");
    assert_string_equal(light("ace"), " ?");
}

TEST(a_capital_stands_for_its_small_letter_but_not_the_other_way) {
    fit(segments);
    light("aAdDkl");
    assert_true(shows(" z"));
    light("dgl");
    assert_true(shows(" z"));
    assert_false(shows(" Z"));
    light("kl");
    assert_false(shows(" O"));
    assert_false(shows(" ?"));
}

TEST(a_segment_from_unwritten_ram_spoils_the_letter) {
    fit(segments);
    light("hkln");
    picture.unknown[0] = 1;
    assert_string_equal(tm16_picture_text(&board, &picture, text), " ?");
}

TEST(starbursts_have_more_characters_than_seven_segments) {
    for (const char *each = "AMWZamz09+$^ _"; *each; each++) {
        assert_true(tm16_has_starburst_glyph(*each));
    }
    for (const char *each = "~{}&"; *each; each++) {
        assert_false(tm16_has_starburst_glyph(*each));
    }
}

TEST(a_chip_lights_only_what_is_fitted_though_its_whole_picture_has_more) {
    fit("hn");
    start_with((tm16_config){.board = &board}, "tm1668", 0);
    bus("[C0 01 00 08 01] [8F]");
    assert_string_equal(tm16_text(&chip, text), " \\");
    assert_int_equal(tm16_get_picture(&chip).lit[0], 0);
    assert_int_equal(tm16_get_whole_picture(&chip).lit[0], 1);
}

TEST(numerals_have_their_forms_with_diagonals) {
    static const char *const pictures[][2] = {
        {"aAbcdDefkl", " 0"}, {"bck", " 1"},     {"aAbdDGl", " 2"}, {"aAbcdDG", " 3"},
        {"aAcdDGk", " 3"},    {"aAdDfgn", " 5"}, {"aAkl", " 7"},    {"aAkm", " 7"},
    };
    fit(segments);
    for (size_t i = 0; i < sizeof pictures / sizeof pictures[0]; i++) {
        assert_string_equal(light(pictures[i][0]), pictures[i][1]);
    }
}

TEST(a_letter_may_use_the_left_half_of_the_top_bar) {
    fit(segments);
    assert_string_equal(light("aefgj"), " p");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_one_of_the_further_segments_makes_a_starburst),
        cmocka_unit_test(sixteen_segments_read_as_letters_with_their_marks),
        cmocka_unit_test(a_bar_with_no_right_half_is_one_led),
        cmocka_unit_test(a_letter_needs_all_its_segments_to_be_fitted),
        cmocka_unit_test(a_capital_stands_for_its_small_letter_but_not_the_other_way),
        cmocka_unit_test(a_segment_from_unwritten_ram_spoils_the_letter),
        cmocka_unit_test(starbursts_have_more_characters_than_seven_segments),
        cmocka_unit_test(a_chip_lights_only_what_is_fitted_though_its_whole_picture_has_more),
        cmocka_unit_test(numerals_have_their_forms_with_diagonals),
        cmocka_unit_test(a_letter_may_use_the_left_half_of_the_top_bar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
