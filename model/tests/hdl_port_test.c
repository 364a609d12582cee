/* Stepping the chip through the flat interface. */
#include "hdl_bench.h"

TEST(bad_parts_and_times_are_refused) {
    assert_int_equal(tm16_hdl_init(words, "none", 0, 0), TM16_BAD_PART);
    power_on("tm1668");
    assert_int_equal(tm16_hdl_step(words, -1, 0, 0), TM16_HDL_TOO_LATE);
    assert_int_equal(tm16_hdl_char(words, 100000), 0);
}

TEST(the_state_may_move_between_calls) {
    long long moved[TM16_HDL_WORDS];
    power_on("tm1668");
    send_byte(0x8F);
    step(2000000, 1, 1, 1);
    step(2000000, 0, 1, 1);
    send_byte(0xC0);
    assert_true(step(1, 0, 1, 1) & TM16_HDL_DISPLAY_CHANGED);
    assert_false(step(1, 0, 1, 1) & TM16_HDL_DISPLAY_CHANGED);
    send_byte(0x06);
    memcpy(moved, words, sizeof words);
    memset(words, 0xFF, sizeof words);
    tm16_hdl_finish(moved);
    assert_int_equal(tm16_hdl_ram(moved, 0), 6);
    assert_string_equal(tm16_hdl_text(moved), "1??????");
    assert_int_equal(tm16_hdl_char(moved, 1), '?');
    assert_memory_equal(tm16_hdl_finding(moved), "warning[uninit-ram] at 32 µs: the", 34);
}

TEST(glitches_between_delta_cycles_are_not_seen) {
    power_on("tm1668");
    step(1000, 0, 1, 1);
    step(1000, 0, 0, 1);
    step(0, 0, 1, 1);
    assert_int_equal(tm16_hdl_next(words, 0), now + 1);
    assert_false(step(1, 0, 1, 1) & TM16_HDL_HAS_FINDING);
    assert_int_equal(tm16_hdl_next(words, 0), -1);
    assert_int_equal(tm16_hdl_next(words, 1), TM16_US(3584));
}

TEST(first_levels_are_no_edges_and_keys_reach_keyint) {
    assert_int_equal(tm16_hdl_init(words, "tm1627", 500000, 0), TM16_OK);
    tm16_hdl_step(words, 0, 0, 0);
    tm16_hdl_step(words, 1, 4, 0);
    assert_true(tm16_hdl_step(words, 2, 4, 1 << TM16_KEY_INDEX(2, 2)) & TM16_HDL_HAS_FINDING);
    assert_memory_equal(tm16_hdl_finding(words), "warning[no-strobe-edge]", 23);
    assert_int_equal(tm16_hdl_step(words, TM16_US(7 * 448 + 56), 4, 1 << TM16_KEY_INDEX(2, 2)) &
                         0xFFFFFF,
                     0xFF << 14 | 2);
}

TEST(a_low_wire_hides_the_host_while_the_chip_pulls) {
    static const int cases[][2] = {
        {TM16_LOW, 0}, {TM16_LOW | TM16_HDL_HOST_LOW >> 4, 1}, {TM16_X, 1}};
    for (size_t i = 0; i < 3; i++) {
        power_on("tm1668");
        send_byte(0x42);
        step(2000000, 0, 0, TM16_Z);
        assert_true(step(100000, 0, 0, cases[i][0]) & TM16_HDL_PULL);
        step(2000000, 0, 1, cases[i][0]);
        tm16_hdl_finish(words);
        assert_int_equal(tm16_hdl_errors(words), cases[i][1]);
        assert_int_equal(*tm16_hdl_finding(words) == 'w', i == 2);
    }
}

TEST(a_rule_is_printed_three_times_and_all_are_counted) {
    power_on("tm1668");
    pulse_stb(50);
    tm16_hdl_finish(words);
    assert_string_equal(tm16_hdl_finding(words),
                        "error[stb-high] at 3 ns: STB was high for 1 ns between frames; tm1668 "
                        "needs 1 µs; help: wait 1 µs after raising STB, before the next frame");
    int lines = 1;
    while (*tm16_hdl_finding(words)) {
        lines++;
    }
    assert_int_equal(lines, 3);
    assert_int_equal(tm16_hdl_errors(words), 49);
    assert_false(step(1, 1, 1, 1) & TM16_HDL_HAS_FINDING);
}

TEST(a_waived_rule_is_in_the_summary_but_not_in_the_counts) {
    now = 0;
    tm16_hdl_init(words, "tm1668", 0, 0);
    assert_non_null(strstr(tm16_hdl_set_rules(words, "hold,stb", 0), "stb"));
    assert_string_equal(tm16_hdl_set_rules(words, "hold, stb-high", 0), "");
    step(0, 1, 1, 1);
    pulse_stb(2);
    tm16_hdl_finish(words);
    assert_string_equal(tm16_hdl_finding(words), "");
    assert_int_equal(tm16_hdl_errors(words), 0);
    assert_string_equal(tm16_hdl_summary(words, 1), "  stb-high: shortest 1 ns, limit 1 µs, "
                                                    "margin -999 ns; broken 1 time (allowed)");
    assert_string_equal(tm16_hdl_summary(words, 2), "");
}

TEST(a_key_that_the_part_lacks_is_told_once) {
    power_on("tm1668");
    tm16_hdl_step(words, 1, 5, 1 << TM16_KEY_INDEX(3, 1));
    assert_true(tm16_hdl_step(words, 2, 5, 0) & TM16_HDL_HAS_FINDING);
    assert_non_null(strstr(tm16_hdl_finding(words), "tm1668 has no K3/KS1"));
    tm16_hdl_step(words, 3, 5, 1 << TM16_KEY_INDEX(3, 1));
    assert_false(tm16_hdl_step(words, 4, 5, 0) & TM16_HDL_HAS_FINDING);
}

TEST(keys_go_down_and_up_by_their_bits_and_the_end_has_its_rules) {
    static const int held[] = {1 << TM16_KEY_INDEX(1, 1), 1 << TM16_KEY_INDEX(2, 3),
                               1 << TM16_KEY_INDEX(1, 1) | 1 << TM16_KEY_INDEX(2, 3)};
    tm16_hdl_init(words, "tm1627", 500000, 0);
    for (int round = 0; round < 3; round++) {
        now = (long long)TM16_US(16 * 448 * round);
        tm16_hdl_step(words, now, 5, held[round]);
        for (int ks = 1; ks <= 3; ks++) {
            int outputs = tm16_hdl_step(words, now + (long long)TM16_US(7 * 448 + 56 * ks - 1), 5,
                                        held[round]);
            assert_int_equal(!(outputs & TM16_HDL_KEYINT), (held[round] >> 3 * (ks - 1) & 7) != 0);
        }
    }
    power_on("tm1668");
    send_byte(0xC0);
    send_byte(0x01);
    tm16_hdl_finish(words);
    assert_memory_equal(tm16_hdl_finding(words), "warning[display-left-off]", 25);
}

TEST(power_takes_the_last_inputs_first_and_the_counts_go_on) {
    power_on("tm1668");
    send_frame("\xC0\x06");
    step(1000, 0, 1, 1);
    step(1000, 1, 1, 1);
    step(1000, 0, 1, 1);
    tm16_hdl_power(words, 0);
    assert_int_equal(tm16_hdl_errors(words), 1);
    tm16_hdl_power(words, 1);
    assert_int_equal(tm16_hdl_ram(words, 0), -1);
    assert_int_equal(tm16_hdl_errors(words), 1);
}

TEST(a_finding_that_is_only_counted_is_flagged_once) {
    power_on("tm1668");
    pulse_stb(5);
    while (*tm16_hdl_finding(words)) {
    }
    step(1000, 0, 1, 1);
    assert_true(step(1000, 0, 1, 1) & TM16_HDL_HAS_FINDING);
    assert_string_equal(tm16_hdl_finding(words), "");
    assert_false(step(1000, 0, 1, 1) & TM16_HDL_HAS_FINDING);
}

TEST(a_finding_comes_out_after_the_earlier_ones_were_taken) {
    power_on("tm1668");
    send_frame("\x48");
    assert_memory_equal(tm16_hdl_finding(words), "error[test-mode]", 16);
    assert_string_equal(tm16_hdl_finding(words), "");
    send_frame("\x41");
    assert_true(step(1000, 1, 1, 1) & TM16_HDL_HAS_FINDING);
    assert_memory_equal(tm16_hdl_finding(words), "error[bad-command]", 18);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_parts_and_times_are_refused),
        cmocka_unit_test(the_state_may_move_between_calls),
        cmocka_unit_test(glitches_between_delta_cycles_are_not_seen),
        cmocka_unit_test(first_levels_are_no_edges_and_keys_reach_keyint),
        cmocka_unit_test(a_low_wire_hides_the_host_while_the_chip_pulls),
        cmocka_unit_test(a_rule_is_printed_three_times_and_all_are_counted),
        cmocka_unit_test(a_waived_rule_is_in_the_summary_but_not_in_the_counts),
        cmocka_unit_test(a_key_that_the_part_lacks_is_told_once),
        cmocka_unit_test(keys_go_down_and_up_by_their_bits_and_the_end_has_its_rules),
        cmocka_unit_test(power_takes_the_last_inputs_first_and_the_counts_go_on),
        cmocka_unit_test(a_finding_that_is_only_counted_is_flagged_once),
        cmocka_unit_test(a_finding_comes_out_after_the_earlier_ones_were_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
