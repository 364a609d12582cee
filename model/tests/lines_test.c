/* STB and CLK behind a pull-up, and contacts that bounce. */
#include "bench.h"

static tm16_board board;

/* With 10 kΩ, each line takes 1204 ns to rise. */
static void start_slow(uint32_t ohms, unsigned kinds) {
    board = *tm16_default_board();
    board.lines[TM16_STB] = (tm16_line){ohms, 100000};
    board.lines[TM16_CLK] = (tm16_line){ohms, 100000};
    start_with((tm16_config){.board = &board}, "tm1668-v1", kinds);
}

TEST(a_lost_pulse_says_how_long_the_line_needs) {
    char text[TM16_MESSAGE_SIZE];
    start_slow(10000, TM16_ON_FINDING | TM16_ON_FRAME_END);
    set_pin(0, TM16_CLK, TM16_LOW);
    set_pin(0, TM16_CLK, TM16_Z);
    set_pin(TM16_NS(1203), TM16_CLK, TM16_LOW);
    set_pin(0, TM16_STB, TM16_LOW);
    assert_heard("");
    set_pin(TM16_US(1), TM16_CLK, TM16_Z);
    set_pin(TM16_NS(1203), TM16_CLK, TM16_LOW);
    assert_heard("clk-high ");
    assert_int_equal(tm16_shortest(&chip, TM16_RULE_CLK_HIGH), 0);
    assert_string_equal(tm16_describe(chip.config.part, &heard.finding, text, sizeof text),
                        "CLK was pulled low again before it reached the high threshold, which "
                        "takes its pull-up 1.204 µs, so the chip never saw that pulse");
    set_pin(0, TM16_STB, TM16_Z);
    set_pin(TM16_NS(1203), TM16_STB, TM16_LOW);
    pass_time(TM16_MS(1));
    assert_heard("stb-high ");
    assert_memory_equal(tm16_describe(chip.config.part, &heard.finding, text, sizeof text), "STB",
                        3);
    assert_string_equal(tm16_advise(chip.config.part, &heard.finding, text, sizeof text),
                        "leave it released for 2.204 µs or more, or drive it high, or fit a "
                        "stronger pull-up or less capacitance");
}

TEST(a_rise_ends_when_the_host_drives_the_line_high) {
    start_slow(10000, TM16_ON_FRAME_END);
    bus("[");
    set_pin(0, TM16_STB, TM16_Z);
    set_pin(TM16_NS(100), TM16_STB, TM16_HIGH);
    assert_heard("E1:0 ");
    set_pin(0, TM16_STB, TM16_Z);
    assert_int_equal(tm16_peek(&chip, TM16_STB), TM16_Z);
}

TEST(lines_that_rise_together_outside_a_frame_clock_no_bit) {
    start_slow(10000, TM16_ON_FINDING);
    tm16_preset(&chip, TM16_LEVELS(TM16_LOW, TM16_LOW, TM16_LOW));
    tm16_play(&chip, &(tm16_instant){0, TM16_LEVELS(TM16_Z, TM16_Z, TM16_Z)}, 1);
    pass_time(TM16_US(2));
    assert_heard("");
}

TEST(a_preset_ends_a_rise) {
    start_slow(10000, 0);
    tm16_preset(&chip, TM16_LEVELS(TM16_LOW, TM16_LOW, TM16_LOW));
    tm16_play(&chip, &(tm16_instant){0, TM16_LEVELS(TM16_Z, TM16_Z, TM16_Z)}, 1);
    tm16_preset(&chip, TM16_LEVELS(TM16_HIGH, TM16_HIGH, TM16_LOW));
    assert_int_equal(tm16_peek(&chip, TM16_STB), TM16_HIGH);
    assert_int_equal(tm16_peek(&chip, TM16_CLK), TM16_HIGH);
}

TEST(dio_is_let_go_only_once_stb_has_risen) {
    start_slow(10000, 0);
    bus("[42 z");
    set_pin(TM16_US(2), TM16_STB, TM16_Z);
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_DIO), tm16_now(&chip) + TM16_NS(1204));
}

TEST(a_line_with_no_pullup_floats_and_the_hosts_own_is_50_kilohms) {
    start_slow(0, TM16_ON_FLOAT);
    set_pin(0, TM16_CLK, TM16_LOW);
    set_pin(0, TM16_CLK, TM16_Z);
    assert_heard("L1:0 ");
    assert_int_equal(tm16_peek(&chip, TM16_CLK), TM16_Z);
    tm16_set_host_line_pullup(&chip, TM16_CLK, true);
    tm16_set_host_line_pullup(&chip, TM16_CLK, true);
    set_pin(0, TM16_CLK, TM16_LOW);
    set_pin(0, TM16_CLK, TM16_Z);
    pass_time(TM16_NS(6019));
    assert_int_equal(tm16_peek(&chip, TM16_CLK), TM16_LOW);
    pass_time(TM16_NS(1));
    assert_int_equal(tm16_peek(&chip, TM16_CLK), TM16_Z);
    assert_heard("");
}

TEST(a_recorded_wire_has_its_rise_in_it) {
    start_slow(10000, 0);
    tm16_set_source(&chip, TM16_DIO_RECORDED_WIRE, 0);
    bus("[");
    set_pin(0, TM16_STB, TM16_Z);
    assert_false(tm16_in_frame(&chip));
}

TEST(a_contact_moves_while_the_finger_stays) {
    const uint32_t key = 1 << TM16_KEY_INDEX(2, 3);
    start("tm1668", TM16_ON_BOUNCE | TM16_ON_DISPLAY | TM16_ON_FINDING);
    set_key(2, 3, true);
    assert_int_equal(tm16_set_contact(&chip, 0, 2, 3, false), TM16_OK);
    assert_heard("D0:0 B7:0 D0:0 ");
    pass_time(TM16_MS(20));
    bus("[42 Z Z]");
    assert_int_equal(tm16_keys_down(&chip), key);
    assert_int_equal(tm16_keys_closed(&chip) | tm16_keys_latched(&chip), 0);
    assert_heard("");
    tm16_set_contact(&chip, tm16_now(&chip), 2, 3, true);
    pass_time(TM16_MS(20));
    assert_int_equal(tm16_keys_latched(&chip), key);
    assert_int_equal(tm16_set_contact(&chip, 0, 2, 3, true), TM16_BAD_TIME);
    assert_int_equal(tm16_set_contact(&chip, TM16_S(1), 3, 3, true), TM16_BAD_KEY);
}

TEST(each_line_has_the_parts_pullup_for_that_pin) {
    tm16_part part = *tm16_find_part("tm1668-v1");
    part.stb_pullup_ohms = 10000;
    start("tm1668-v1", TM16_ON_FLOAT);
    tm16_init(&chip, &part);
    tm16_listen(&chip, &heard.listener);
    for (tm16_pin pin = TM16_STB; pin <= TM16_CLK; pin++) {
        set_pin(0, pin, TM16_LOW);
        set_pin(0, pin, TM16_Z);
    }
    assert_heard("L1:0 ");
}

TEST(a_bounce_in_a_strobe_moves_keyint_at_once) {
    start("tm1627", 0);
    set_key(1, 1, true);
    tm16_advance(&chip, tm16_next_change(&chip, TM16_WATCH_KEYINT));
    assert_int_equal(tm16_peek(&chip, TM16_KEYINT), TM16_LOW);
    heard.listener.kinds = TM16_ON_SCAN;
    tm16_listen(&chip, &heard.listener);
    tm16_set_contact(&chip, tm16_now(&chip), 1, 1, false);
    assert_heard("X0:0 ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lost_pulse_says_how_long_the_line_needs),
        cmocka_unit_test(a_rise_ends_when_the_host_drives_the_line_high),
        cmocka_unit_test(lines_that_rise_together_outside_a_frame_clock_no_bit),
        cmocka_unit_test(a_preset_ends_a_rise),
        cmocka_unit_test(dio_is_let_go_only_once_stb_has_risen),
        cmocka_unit_test(a_line_with_no_pullup_floats_and_the_hosts_own_is_50_kilohms),
        cmocka_unit_test(a_recorded_wire_has_its_rise_in_it),
        cmocka_unit_test(a_contact_moves_while_the_finger_stays),
        cmocka_unit_test(each_line_has_the_parts_pullup_for_that_pin),
        cmocka_unit_test(a_bounce_in_a_strobe_moves_keyint_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
