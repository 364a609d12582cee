/* The names that a testbench gives, and the complaints about those that mean nothing. */
#include "hdl_bench.h"

TEST(a_part_or_an_assumption_that_means_nothing_leaves_a_complaint) {
    assert_int_equal(tm16_hdl_init(words, NULL, 0, 0), TM16_BAD_PART);
    assert_int_equal(tm16_hdl_init(words, "tm1639", 0, 0), TM16_BAD_PART);
    assert_non_null(
        strstr(tm16_hdl_message(words), "no part called 'tm1639'; the nearest is tm1638"));
    assert_int_equal(tm16_hdl_init(words, "tm1668", 5, 0), TM16_BAD_ARGUMENT);
    assert_non_null(strstr(tm16_hdl_message(words), "OSC_HZ"));
    assert_int_equal(tm16_hdl_init(words, "tm1668", 0, 0), TM16_OK);
    assert_string_equal(tm16_hdl_assume(words, " address-wraps, mode-repeat-blanks"), "");
    assert_non_null(strstr(tm16_hdl_assume(words, "wraps"), "'wraps'; ASSUME takes"));
}

TEST(an_assumption_changes_what_the_chip_does) {
    for (int wraps = 0; wraps <= 1; wraps++) {
        power_on("tm1668");
        tm16_hdl_assume(words, wraps ? "address-wraps,mode-repeat-blanks" : "mode-repeat-blanks");
        send_frame("\xCD\x01\x02");
        assert_int_equal(tm16_hdl_ram(words, 0), wraps ? 2 : -1);
    }
}

TEST(a_list_of_rules_may_start_with_a_separator_and_a_wrong_one_is_named) {
    power_on("tm1668");
    assert_string_equal(tm16_hdl_set_rules(words, ", hold", 0), "");
    assert_string_equal(tm16_hdl_set_rules(words, "hold clk-lo", 0),
                        "there is no rule called 'clk-lo' to ALLOW; `tm16sim rules` lists them");
}

TEST(a_board_is_taken_by_name_if_it_suits_the_part) {
    power_on("tm1668");
    assert_string_equal(tm16_hdl_name_board(words, ""), "");
    assert_string_equal(
        tm16_hdl_name_board(words, "oven"),
        "there is no board called 'oven'; give a file that ends in .yaml, or one of: "
        "common-anode common-cathode cooker led-and-key qyf-tm1638");
    assert_string_equal(
        tm16_hdl_name_board(words, "led-and-key"),
        "the board uses a pin or key that tm1668 lacks; set PART to its chip, which "
        "`tm16sim boards` names");
    assert_string_equal(tm16_hdl_name_board(words, "Cooker"), "");
}

TEST(a_boards_supply_is_judged) {
    static tm16_board board;
    board = *tm16_default_board();
    board.supply_uv = 7000000;
    power_on("tm1668");
    tm16_hdl_use_board(words, &board);
    tm16_hdl_finish(words);
    assert_memory_equal(tm16_hdl_finding(words), "error[supply-range]", 19);
}

TEST(a_key_is_found_by_its_name_or_its_lines) {
    power_on("tm1668");
    tm16_hdl_name_board(words, "cooker");
    assert_int_equal(tm16_hdl_key(words, "STOP"), 3);
    assert_int_equal(tm16_hdl_key(words, "k2/ks10"), 28);
    assert_int_equal(tm16_hdl_key(words, ""), -1);
    assert_int_equal(tm16_hdl_key(words, "K3/KS1"), -1);
    assert_string_equal(tm16_hdl_message(words),
                        "there is no key called 'K3/KS1' on this BOARD and PART; give the board's "
                        "name for it, or one like K1/KS3");
}

TEST(an_led_is_found_by_its_name) {
    power_on("tm1668");
    tm16_hdl_name_board(words, "cooker");
    send_frame("\xC0\x06\x00\x00\x00\x00\x00\x00\x00\x02");
    send_frame("\x8F");
    assert_int_equal(tm16_hdl_lit(words, "heat"), 0);
    assert_int_equal(tm16_hdl_lit(words, "timer"), 1);
    assert_true(tm16_hdl_shows(words, "1"));
    assert_false(tm16_hdl_shows(words, "2"));
    assert_int_equal(tm16_hdl_lit(words, ""), -1);
    assert_int_equal(tm16_hdl_lit(words, "fan"), -1);
    assert_string_equal(tm16_hdl_message(words), "there is no LED called 'fan' on this BOARD");
}

TEST(a_name_matches_in_any_case_from_a_to_z) {
    static const tm16_board board = {.key_names = {"AZ"}};
    power_on("tm1668");
    tm16_hdl_use_board(words, &board);
    assert_int_equal(tm16_hdl_key(words, "az"), 0);
}

TEST(a_board_replaces_the_supply_of_the_one_before) {
    static const tm16_board too_high = {.supply_uv = 7000000};
    power_on("tm1668");
    tm16_hdl_use_board(words, &too_high);
    tm16_hdl_name_board(words, "cooker");
    tm16_hdl_finish(words);
    assert_int_equal(tm16_hdl_errors(words), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_part_or_an_assumption_that_means_nothing_leaves_a_complaint),
        cmocka_unit_test(an_assumption_changes_what_the_chip_does),
        cmocka_unit_test(a_list_of_rules_may_start_with_a_separator_and_a_wrong_one_is_named),
        cmocka_unit_test(a_board_is_taken_by_name_if_it_suits_the_part),
        cmocka_unit_test(a_boards_supply_is_judged),
        cmocka_unit_test(a_key_is_found_by_its_name_or_its_lines),
        cmocka_unit_test(an_led_is_found_by_its_name),
        cmocka_unit_test(a_name_matches_in_any_case_from_a_to_z),
        cmocka_unit_test(a_board_replaces_the_supply_of_the_one_before),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
