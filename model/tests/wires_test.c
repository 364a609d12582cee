/* Who drives which wire: a separate DOUT, an undriven DIO, and STB at x. */
#include "bench.h"

static tm16_severity severity_of_answer(const char *part, const char *script) {
    start_with((tm16_config){.dio_source = TM16_DIO_RECORDED_WIRE}, part, TM16_ON_FINDING);
    bus(script);
    assert_heard("read-impossible ");
    return heard.finding.severity;
}

TEST(a_bit_that_the_datasheet_leaves_open_is_only_a_warning_unless_the_byte_is_ff) {
    assert_int_equal(severity_of_answer("tm1668", "[42 00 24 04]"), TM16_WARNING);
    assert_int_equal(heard.finding.detail, 0x24);
    assert_int_equal(severity_of_answer("tm1668", "[42 04 40]"), TM16_ERROR);
    assert_int_equal(severity_of_answer("tm1638", "[42 08]"), TM16_ERROR);
    assert_int_equal(severity_of_answer("pt6961", "[42 C0]"), TM16_WARNING);
    assert_int_equal(severity_of_answer("pt6964", "[42 E4]"), TM16_WARNING);
    assert_int_equal(severity_of_answer("pt6964", "[42 E4 FF]"), TM16_ERROR);
}

TEST(an_answer_is_judged_once_though_the_run_ends_inside_its_frame) {
    severity_of_answer("tm1668", "[42 80]");
    bus("[42 80");
    tm16_finish(&chip);
    bus("]");
    assert_heard("read-impossible ");
}

TEST(a_host_may_drive_din_through_a_read_when_dout_is_separate) {
    start_with((tm16_config){.separate_dout = true}, "pt6961", TM16_ON_READ | TM16_ON_FINDING);
    set_key(1, 2, true);
    pass_time(TM16_MS(20));
    bus("[42");
    assert_int_equal(tm16_peek(&chip, TM16_DIO), TM16_LOW);
    assert_int_equal(tm16_peek_dout(&chip), TM16_HIGH);
    bus("00 FF");
    assert_int_equal(tm16_peek(&chip, TM16_DIO), TM16_LOW);
    assert_int_equal(tm16_sample(&chip, tm16_now(&chip), TM16_DIO), TM16_LOW);
    bus("]");
    assert_heard("R0:8 R1:0 ");
    assert_int_equal(tm16_peek(&chip, TM16_DIO), TM16_HIGH);
}

TEST(each_of_two_wires_rises_by_itself) {
    tm16_board board = {.pullup_ohms = 10000, .capacitance_ff = 100000};
    start_with((tm16_config){.board = &board, .separate_dout = true}, "tm1628", 0);
    bus("[42 0]");
    set_pin(0, TM16_DIO, TM16_HIGH);
    assert_int_equal(tm16_peek_dout(&chip), TM16_LOW);
    set_pin(TM16_NS(1204), TM16_DIO, TM16_LOW);
    set_pin(0, TM16_DIO, TM16_Z);
    assert_int_equal(tm16_peek_dout(&chip), TM16_HIGH);
    assert_int_equal(tm16_peek(&chip, TM16_DIO), TM16_LOW);
    pass_time(TM16_NS(1204));
    assert_int_equal(tm16_peek(&chip, TM16_DIO), TM16_HIGH);
}

TEST(a_recording_gives_dout_as_a_fourth_level) {
    start_with((tm16_config){.dio_source = TM16_DIO_RECORDED_HOST}, "tm1668",
               TM16_ON_READ | TM16_ON_FINDING);
    tm16_set_separate_dout(&chip, true);
    bus("[42");
    pass_time(TM16_US(2));
    tm16_instant dout_high = {tm16_now(&chip), tm16_inputs(&chip) | 1 << 2 * TM16_DOUT_INDEX};
    tm16_play(&chip, &dout_high, 1);
    bus("00");
    assert_int_equal(tm16_peek_dout(&chip), TM16_HIGH);
    bus("]");
    assert_heard("R0:FF read-impossible ");
}

TEST(dio_is_undriven_only_if_it_is_z_through_a_frame_with_a_whole_byte) {
    start("tm1638", 0);
    bus("[z z z] [] [Z] [Z Z] [z 1 z z z z z z] [FF]");
    assert_int_equal(tm16_finding_count(&chip, "dio-undriven"), 2);
    bus("[FF]");
    assert_int_equal(tm16_finding_count(&chip, "dio-undriven"), 2);
    start_with((tm16_config){.dio_source = TM16_DIO_RECORDED_WIRE}, "tm1638", 0);
    bus("[Z]");
    assert_int_equal(tm16_finding_count(&chip, "dio-undriven"), 0);
}

TEST(clocks_under_an_unknown_stb_are_one_finding_each_time_it_goes_unknown) {
    char text[TM16_MESSAGE_SIZE];
    start("tm1668", TM16_ON_FINDING);
    set_pin(0, TM16_STB, TM16_X);
    bus("C0 06");
    set_pin(0, TM16_STB, TM16_HIGH);
    bus("C0");
    set_pin(0, TM16_STB, TM16_X);
    bus("C0");
    assert_heard("unknown-level unknown-level ");
    assert_string_equal(tm16_describe(tm16_part_at(0), &heard.finding, text, sizeof text),
                        "STB was x inside a frame, or while CLK ran");
}

TEST(clk_and_stb_leaving_reset_together_is_no_finding) {
    start("tm1668", TM16_ON_FINDING);
    tm16_preset(&chip, TM16_LEVELS(TM16_LOW, TM16_LOW, TM16_Z));
    tm16_play(&chip, &(tm16_instant){TM16_NS(10), TM16_LEVELS(TM16_HIGH, TM16_HIGH, TM16_Z)}, 1);
    assert_heard("");
}

TEST(an_observer_hears_samples_and_the_end_and_can_add_a_finding) {
    start("tm1668", TM16_ON_SAMPLE | TM16_ON_FINISH | TM16_ON_FINDING);
    tm16_sample(&chip, 0, TM16_DIO);
    bus("[42 z");
    tm16_sample(&chip, tm16_now(&chip), TM16_DIO);
    assert_int_equal(tm16_add_finding(&chip, TM16_RULE_COUNT), TM16_BAD_ARGUMENT);
    assert_int_equal(tm16_add_finding(&chip, TM16_RULE_DEAD_LINK), TM16_OK);
    tm16_finish(&chip);
    assert_heard("A0:0 dead-link Z0:0 ");
    assert_int_equal(heard.finding.frame, 0);
    assert_int_equal(tm16_error_count(&chip), 1);
}

TEST(clk_going_from_z_to_x_is_unknown_and_no_edge) {
    start("tm1668", TM16_ON_FINDING);
    set_pin(TM16_US(2), TM16_STB, TM16_LOW);
    set_pin(TM16_US(2), TM16_CLK, TM16_X);
    set_pin(TM16_US(2), TM16_CLK, TM16_Z);
    set_pin(TM16_US(2), TM16_STB, TM16_HIGH);
    assert_heard("unknown-level ");
}

TEST(a_recording_of_z_does_not_show_that_dio_floats) {
    static tm16_board bare;
    start_with((tm16_config){.board = &bare, .dio_source = TM16_DIO_RECORDED_WIRE}, "tm1668-v1", 0);
    bus("[z");
    assert_int_equal(tm16_finding_count(&chip, "dio-floating"), 0);
    start_with((tm16_config){.board = &bare}, "tm1668-v1", 0);
    bus("[z");
    assert_int_equal(tm16_finding_count(&chip, "dio-floating"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_bit_that_the_datasheet_leaves_open_is_only_a_warning_unless_the_byte_is_ff),
        cmocka_unit_test(an_answer_is_judged_once_though_the_run_ends_inside_its_frame),
        cmocka_unit_test(a_host_may_drive_din_through_a_read_when_dout_is_separate),
        cmocka_unit_test(each_of_two_wires_rises_by_itself),
        cmocka_unit_test(a_recording_gives_dout_as_a_fourth_level),
        cmocka_unit_test(dio_is_undriven_only_if_it_is_z_through_a_frame_with_a_whole_byte),
        cmocka_unit_test(clocks_under_an_unknown_stb_are_one_finding_each_time_it_goes_unknown),
        cmocka_unit_test(clk_and_stb_leaving_reset_together_is_no_finding),
        cmocka_unit_test(an_observer_hears_samples_and_the_end_and_can_add_a_finding),
        cmocka_unit_test(clk_going_from_z_to_x_is_unknown_and_no_edge),
        cmocka_unit_test(a_recording_of_z_does_not_show_that_dio_floats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
