/* The shipped boards' wiring, and which parts a board suits. */
#include "bench.h"

static void assert_led(tm16_led led, int grid, int seg) {
    assert_int_equal(led.grid, grid);
    assert_int_equal(led.seg, seg);
}

static void assert_key(const tm16_board *board, int k, int ks, const char *name) {
    assert_string_equal(board->key_names[TM16_KEY_INDEX(k, ks)], name);
}

static const char *numbered(const char *prefix, int number) {
    static char name[TM16_NAME_SIZE];
    snprintf(name, sizeof name, "%s%d", prefix, number);
    return name;
}

static void assert_cathode_digits(const tm16_board *board, int digits, int segments,
                                  int first_seg) {
    assert_int_equal(board->digit_count, digits);
    for (int digit = 0; digit < digits; digit++) {
        for (int segment = 0; segment < segments; segment++) {
            assert_led(board->digits[digit].led[segment], digit + 1, first_seg + segment);
        }
        assert_led(board->digits[digit].led[segments], 0, 0);
    }
}

static void assert_anode_digit(const tm16_digit *digit, int seg, int segments) {
    for (int segment = 0; segment < segments; segment++) {
        assert_led(digit->led[segment], segment + 1, seg);
    }
    assert_led(digit->led[segments], 0, 0);
}

TEST(with_no_board_each_grid_has_a_digit_from_the_parts_first_seg) {
    assert_cathode_digits(tm16_default_board(), 8, 8, 1);
    assert_cathode_digits(tm16_default_board_for(tm16_find_part("tm1630")), 8, 7, 2);
}

TEST(the_datasheets_circuits_have_seven_and_ten_digits) {
    assert_cathode_digits(tm16_find_board("common-cathode"), 7, 8, 1);
    const tm16_board *board = tm16_find_board("Common-Anode");
    assert_int_equal(board->digit_count, 10);
    for (int digit = 0; digit < 10; digit++) {
        assert_anode_digit(&board->digits[digit], digit + 1, 7);
    }
    assert_null(tm16_find_board("common"));
}

TEST(the_cooker_has_a_colon_three_lamps_and_four_keys) {
    static const char *const keys[] = {"start", "stop", "plus", "minus"};
    const tm16_board *board = tm16_find_board("cooker");
    assert_cathode_digits(board, 4, 7, 1);
    assert_led(board->digits[1].led[TM16_COLON], 2, 8);
    assert_int_equal(board->led_count, 3);
    for (int lamp = 0; lamp < 3; lamp++) {
        assert_led(board->leds[lamp], 5, lamp + 1);
    }
    for (int key = 0; key < 4; key++) {
        assert_key(board, 1, key + 1, keys[key]);
    }
}

TEST(the_led_and_key_module_has_its_first_four_keys_on_the_odd_strobes) {
    const tm16_board *board = tm16_find_board("led-and-key");
    assert_cathode_digits(board, 8, 8, 1);
    assert_int_equal(board->led_count, 8);
    for (int i = 0; i < 8; i++) {
        assert_led(board->leds[i], i + 1, 9);
        assert_key(board, 3, i % 4 * 2 + 1 + i / 4, numbered("S", i + 1));
    }
}

TEST(the_qyf_module_has_its_digits_from_the_right_and_two_rows_of_keys) {
    const tm16_board *board = tm16_find_board("qyf-tm1638");
    assert_int_equal(board->digit_count, 8);
    for (int i = 0; i < 8; i++) {
        assert_anode_digit(&board->digits[i], 8 - i, 8);
        assert_key(board, 1, i + 1, numbered("S", i + 1));
        assert_key(board, 2, i + 1, numbered("S", i + 9));
    }
}

static bool suits(const tm16_board *board, const char *part) {
    return tm16_board_suits(board, tm16_find_part(part));
}

TEST(each_shipped_board_suits_its_own_part) {
    size_t count = 0;
    for (; tm16_board_at(count); count++) {
        assert_true(suits(tm16_board_at(count)->board, tm16_board_at(count)->part));
    }
    assert_int_equal(count, 5);
    assert_true(suits(tm16_default_board(), "tm1616"));
}

/* A TM1668 has no GRID8, no SEG11 and no K3. */
TEST(one_pin_or_key_that_the_part_lacks_is_enough_but_for_a_points_seg) {
    static tm16_board board;
    tm16_led *const places[] = {&board.digits[0].led[0], &board.digits[0].led[TM16_POINT],
                                &board.digits[0].led[TM16_COLON], &board.starbursts[0].led[8],
                                &board.leds[0]};
    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
        board = (tm16_board){.digit_count = 1, .led_count = 1};
        *places[i] = (tm16_led){7, 10};
        assert_true(suits(&board, "tm1668"));
        *places[i] = (tm16_led){8, 10};
        assert_false(suits(&board, "tm1668"));
        *places[i] = (tm16_led){7, 11};
        assert_int_equal(suits(&board, "tm1668"), i == 1);
    }
    board = (tm16_board){.key_names = {[TM16_KEY_INDEX(3, 10)] = "up"}};
    assert_false(suits(&board, "tm1668"));
    assert_true(suits(&board, "pt6961"));
}

TEST(grid1_is_checked_too_and_digits_past_the_count_are_not) {
    static tm16_board board = {.digit_count = 1, .digits = {{{{1, 10}}}, {{{8, 1}}}}};
    board.starbursts[1].led[0] = (tm16_led){8, 1};
    assert_true(suits(&board, "tm1668"));
    board.digits[0].led[0].seg = 11;
    assert_false(suits(&board, "tm1668"));
}

TEST(a_tm1630_with_no_board_has_a_digit_for_each_scanned_grid) {
    char text[TM16_TEXT_SIZE];
    start("tm1630", 0);
    bus("[00][C0 0C 00 0C 00 0C 00 0C 00 0C 00][8F]");
    assert_string_equal(tm16_text(&chip, text), "1111");
    assert_int_equal(tm16_digit_count(chip.config.board, &(tm16_picture){.grids = 4}), 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_no_board_each_grid_has_a_digit_from_the_parts_first_seg),
        cmocka_unit_test(the_datasheets_circuits_have_seven_and_ten_digits),
        cmocka_unit_test(the_cooker_has_a_colon_three_lamps_and_four_keys),
        cmocka_unit_test(the_led_and_key_module_has_its_first_four_keys_on_the_odd_strobes),
        cmocka_unit_test(the_qyf_module_has_its_digits_from_the_right_and_two_rows_of_keys),
        cmocka_unit_test(each_shipped_board_suits_its_own_part),
        cmocka_unit_test(one_pin_or_key_that_the_part_lacks_is_enough_but_for_a_points_seg),
        cmocka_unit_test(grid1_is_checked_too_and_digits_past_the_count_are_not),
        cmocka_unit_test(a_tm1630_with_no_board_has_a_digit_for_each_scanned_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
