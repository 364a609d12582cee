/* The lines that tm16_model prints, and the counts beside them. */
#include "hdl_bench.h"

static void assert_headline(const char *expected) {
    assert_string_equal(tm16_hdl_summary(words, 0), expected);
}

/* The summary's line about a rule; "" if it has none. */
static const char *line_about(const char *rule) {
    int number = 1;
    const char *line = tm16_hdl_summary(words, number);
    while (*line && !strstr(line, rule)) {
        number++;
        line = tm16_hdl_summary(words, number);
    }
    return line;
}

static void clock_byte_with_dio_at(int dio) {
    for (int bit = 0; bit < 8; bit++) {
        step(2000000, 0, 0, dio);
        step(2000000, 0, 1, dio);
    }
}

TEST(the_headline_has_the_frames_the_display_and_the_counts) {
    power_on("tm1668");
    assert_headline("summary: tm1668 saw 0 frames and is dark; nothing counts against the host");
    send_frame("\x8F");
    assert_headline("summary: tm1668 saw 1 frame and shows \"???????\"; 0 errors and 1 warning");
    assert_int_equal(tm16_hdl_warnings(words), 1);
    power_on("tm1668");
    send_frame("\x48");
    assert_headline("summary: tm1668 saw 1 frame and is dark; 1 error and 0 warnings");
}

TEST(a_strict_model_counts_a_warning_as_an_error_too) {
    power_on("tm1668");
    tm16_hdl_set_rules(words, "", 1);
    send_frame("\x90");
    assert_headline("summary: tm1668 saw 1 frame and is dark; 1 error, counting 1 warning");
    assert_string_equal(line_about("reserved-bits"), "  reserved-bits: broken 1 time");
}

TEST(an_interval_has_its_margin_if_the_part_has_a_limit) {
    power_on("pt6961");
    send_frame("\x40");
    assert_string_equal(tm16_hdl_summary(words, 1),
                        "  clk-low: shortest 2 µs, limit 400 ns, margin +1.6 µs");
    assert_string_equal(line_about("clk-period"), "  clk-period: shortest 4 µs");
    step(1000000, 0, 1, 1);
    step(1000000, 1, 1, 1);
    step(1000000, 0, 1, 1);
    tm16_hdl_finish(words);
    assert_string_equal(line_about("stb-high"),
                        "  stb-high: shortest 1 µs, limit 1 µs, margin +0 ns");
}

TEST(the_third_line_of_a_rule_says_that_it_is_the_last) {
    power_on("tm1668");
    pulse_stb(5);
    tm16_hdl_finish(words);
    for (int line = 1; line <= 3; line++) {
        assert_int_equal(strstr(tm16_hdl_finding(words), " (any more are only counted)") != NULL,
                         line == 3);
    }
    assert_non_null(strstr(line_about("stb-high"), "; broken 4 times"));
}

TEST(findings_that_nobody_takes_are_still_counted) {
    power_on("tm1668");
    for (int round = 0; round < 3; round++) {
        send_frame("\x48");
        send_frame("\x41");
        send_frame("\x90");
        send_frame("\xCE\x00");
        send_frame("\x40\x00");
        send_frame("\x42");
        send_frame("\xC0\x00");
        send_frame("\x40");
        pulse_stb(2);
    }
    int lines = 0;
    while (*tm16_hdl_finding(words)) {
        lines++;
    }
    assert_int_equal(lines, 20);
    assert_in_range(tm16_hdl_errors(words) + tm16_hdl_warnings(words), 21, 40);
}

TEST(a_frame_of_ones_is_undriven_only_if_the_simulator_has_strengths) {
    for (int has_strengths = 0; has_strengths <= 1; has_strengths++) {
        int dio = TM16_Z | (has_strengths ? 0 : TM16_HDL_NO_STRENGTHS >> 4);
        power_on("tm1668");
        step(2000000, 0, 1, dio);
        clock_byte_with_dio_at(dio);
        step(2000000, 1, 1, dio);
        tm16_hdl_finish(words);
        assert_int_equal(tm16_hdl_errors(words), has_strengths);
        assert_string_equal(line_about("dio-undriven"),
                            has_strengths ? "  dio-undriven: broken 1 time" : "");
    }
}

TEST(a_pull_down_is_blamed_until_the_line_is_seen_to_rise) {
    enum { PULLED_DOWN = TM16_LOW | TM16_HDL_PULLED_DOWN >> 4 };
    static const struct {
        int idle[2], in_the_read;
        bool is_blamed;
    } cases[] = {
        {{TM16_Z, PULLED_DOWN}, TM16_LOW | TM16_HDL_HOST_LOW >> 4, true},
        {{PULLED_DOWN, TM16_Z}, TM16_LOW | TM16_HDL_HOST_LOW >> 4, false},
        {{TM16_Z, PULLED_DOWN}, TM16_HIGH, false},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        power_on("tm1668");
        step(1000, 1, 1, cases[i].idle[0]);
        step(1000, 1, 1, cases[i].idle[1]);
        step(2000000, 0, 1, 1);
        send_byte(0x42);
        clock_byte_with_dio_at(cases[i].in_the_read);
        const char *line = tm16_hdl_finding(words);
        while (*line && !strstr(line, "[dio-not-released]")) {
            line = tm16_hdl_finding(words);
        }
        assert_true(*line);
        assert_int_equal(strstr(line, "a pull-down on DIO beats its pull-up") != NULL,
                         cases[i].is_blamed);
    }
}

TEST(a_key_that_the_part_lacks_is_named_with_its_bit) {
    power_on("tm1668");
    tm16_hdl_step(words, 1, 5, 1 << 2 | 1 << 5);
    tm16_hdl_finish(words);
    assert_string_equal(tm16_hdl_finding(words),
                        "note: keys[2] is set, but tm1668 has no K3/KS1, so no read returns it; "
                        "check PART, and that Kk/KSn is bit 3(n-1) + (k-1)");
    assert_non_null(strstr(tm16_hdl_finding(words), "keys[5]"));
    assert_string_equal(tm16_hdl_finding(words), "");
}

TEST(a_line_can_be_read_a_byte_at_a_time) {
    power_on("tm1668");
    tm16_hdl_complain(words, "µ");
    assert_int_equal(tm16_hdl_char(words, -1), 0);
    assert_int_equal(tm16_hdl_char(words, 0), 0xC2);
    assert_int_equal(tm16_hdl_char(words, 2), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_headline_has_the_frames_the_display_and_the_counts),
        cmocka_unit_test(a_strict_model_counts_a_warning_as_an_error_too),
        cmocka_unit_test(an_interval_has_its_margin_if_the_part_has_a_limit),
        cmocka_unit_test(the_third_line_of_a_rule_says_that_it_is_the_last),
        cmocka_unit_test(findings_that_nobody_takes_are_still_counted),
        cmocka_unit_test(a_frame_of_ones_is_undriven_only_if_the_simulator_has_strengths),
        cmocka_unit_test(a_pull_down_is_blamed_until_the_line_is_seen_to_rise),
        cmocka_unit_test(a_key_that_the_part_lacks_is_named_with_its_bit),
        cmocka_unit_test(a_line_can_be_read_a_byte_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
