/* The calls themselves: what they refuse, what they report, and whom they tell. */
#include "bench.h"

TEST(bad_calls_are_refused_and_change_nothing) {
    start("tm1668", 0);
    bus("[C0 1");
    tm16_chip before;
    memcpy(&before, &chip, sizeof chip);
    tm16_time now = tm16_now(&chip);
    const tm16_part *part = tm16_part_at(0);
    assert_int_equal(tm16_init(&chip, NULL), TM16_BAD_PART);
    assert_int_equal(tm16_configure(&chip, &(tm16_config){.part = part, .osc_hz = 999}),
                     TM16_BAD_ARGUMENT);
    assert_int_equal(tm16_configure(&chip, &(tm16_config){.part = part, .osc_hz = 100000001}),
                     TM16_BAD_ARGUMENT);
    assert_int_equal(tm16_advance(&chip, now - 1), TM16_BAD_TIME);
    assert_int_equal(tm16_advance(&chip, TM16_TIME_MAX + 1), TM16_BAD_TIME);
    assert_int_equal(tm16_drive(&chip, now - 1, TM16_CLK, TM16_LOW), TM16_BAD_TIME);
    assert_int_equal(tm16_drive(&chip, now + 1, TM16_KEYINT, TM16_LOW), TM16_BAD_ARGUMENT);
    assert_int_equal(tm16_drive(&chip, now + 1, TM16_CLK, (tm16_level)4), TM16_BAD_ARGUMENT);
    assert_int_equal(tm16_set_key(&chip, now - 1, 1, 1, true), TM16_BAD_TIME);
    assert_int_equal(tm16_set_key(&chip, now + 1, 0, 1, true), TM16_BAD_KEY);
    assert_int_equal(tm16_set_key(&chip, now + 1, 3, 1, true), TM16_BAD_KEY);
    assert_int_equal(tm16_set_key(&chip, now + 1, 1, 0, true), TM16_BAD_KEY);
    assert_int_equal(tm16_set_key(&chip, now + 1, 1, 11, true), TM16_BAD_KEY);
    assert_int_equal(tm16_set_power(&chip, now - 1, false), TM16_BAD_TIME);
    assert_int_equal(tm16_preset(&chip, 0), TM16_BAD_ARGUMENT);
    assert_int_equal(tm16_sample(&chip, now - 1, TM16_DIO), TM16_X);
    assert_int_equal(tm16_sample(&chip, now + 1, TM16_PIN_COUNT), TM16_X);
    assert_int_equal(tm16_peek(&chip, TM16_PIN_COUNT), TM16_X);
    assert_memory_equal(&chip, &before, sizeof chip);
    bus("]");
    assert_int_equal(tm16_preset(&chip, 64), TM16_BAD_ARGUMENT);
    assert_int_equal(tm16_preset(&chip, 63), TM16_OK);
    assert_int_equal(tm16_advance(&chip, TM16_TIME_MAX), TM16_OK);
    assert_int_equal(tm16_configure(&chip, &(tm16_config){.part = part, .osc_hz = 1000}), TM16_OK);
    assert_int_equal(tm16_configure(&chip, &(tm16_config){.part = part, .osc_hz = 100000000}),
                     TM16_OK);
}

TEST(lookups_take_any_case_and_nothing_else) {
    assert_string_equal(tm16_find_part("TM1668-V1")->name, "tm1668-v1");
    assert_null(tm16_find_part("tm166"));
    assert_null(tm16_find_part("tm1668-"));
    assert_null(tm16_find_part("tm1668_v1"));
    assert_null(tm16_find_part(NULL));
    assert_non_null(tm16_part_at(17));
    assert_null(tm16_part_at(18));
    assert_int_equal(tm16_find_rule("ADDRESS-RANGE"), TM16_RULE_ADDRESS_RANGE);
    assert_null(tm16_rule_at(TM16_RULE_COUNT));
    assert_string_equal(tm16_status_text(TM16_BAD_ARGUMENT), "an argument is out of range");
    assert_string_equal(tm16_status_text((tm16_status)5), "unknown status");
    start("tm1668", 0);
    assert_int_equal(tm16_finding_count(&chip, "clk-lo"), UINT64_MAX);
    assert_int_equal(tm16_shortest(&chip, TM16_RULE_READ_OVERRUN), TM16_NEVER);
    assert_int_equal(tm16_limit(&chip, TM16_RULE_READ_OVERRUN), 0);
    assert_int_equal(tm16_ram(&chip, -1), -1);
    assert_int_equal(tm16_ram_cell(&chip, 14), -1);
}

TEST(frames_are_told_byte_by_byte) {
    start("tm1668", TM16_ON_FRAME_START | TM16_ON_WRITE | TM16_ON_READ | TM16_ON_FRAME_END);
    set_key(1, 3, true);
    pass_time(TM16_MS(20));
    assert_int_equal(tm16_keys_latched(&chip), 1 << TM16_KEY_INDEX(1, 3));
    bus("[C1 A5 1 0 1] [42 Z Z z] [] [42 Z Z Z Z Z 5A 81 z z");
    assert_heard("S1:0 W0:C1 W1:A5 E1:3 S2:0 W0:42 R0:0 R1:1 E2:1 S3:0 E3:0 "
                 "S4:0 W0:42 R0:0 R1:1 R2:0 R3:0 R4:0 R5:5A R6:81 ");
    assert_true(tm16_in_frame(&chip));
    tm16_set_power(&chip, tm16_now(&chip), false);
    assert_heard("E4:2 ");
    tm16_set_power(&chip, tm16_now(&chip), true);
    bus("] [42 Z");
    tm16_finish(&chip);
    tm16_finish(&chip);
    assert_heard("S5:0 W0:42 R0:0 ");
}

TEST(the_display_is_told_once_a_frame_that_changes_it) {
    start("tm1668", TM16_ON_DISPLAY);
    static const char *const changes[] = {"[C0 00 3F]", "[C0 01]", "[88]", "[89]", "[81]", "[02]"};
    for (size_t i = 0; i < 6; i++) {
        bus(changes[i]);
        assert_heard("D0:0 ");
        bus(changes[i]);
        assert_heard("");
    }
    tm16_finish(&chip);
    assert_heard("D0:0 ");
}

TEST(inputs_keys_and_power_are_told) {
    start("tm1668", TM16_ON_INPUT | TM16_ON_DIO | TM16_ON_KEY | TM16_ON_POWER | TM16_ON_DISPLAY);
    tm16_play(&chip,
              (tm16_instant[]){
                  {1, TM16_LEVELS(0, 0, 1)}, {1, TM16_LEVELS(0, 0, 1)}, {2, TM16_LEVELS(1, 3, 0)}},
              3);
    assert_heard("I0:0 I2:1 O0:0 I1:0 I2:0 O0:0 I1:3 I0:1 O0:0 ");
    set_key(2, 3, true);
    set_key(2, 3, true);
    assert_int_equal(tm16_keys_down(&chip), 0x80);
    assert_int_equal(tm16_keys_conducting(&chip), 0x80);
    set_key(2, 3, false);
    assert_heard("K7:1 D0:0 K7:0 D0:0 ");
    tm16_set_power(&chip, 5, false);
    assert_false(tm16_powered(&chip));
    tm16_set_power(&chip, 6, true);
    tm16_set_host_pullup(&chip, true);
    tm16_preset(&chip, TM16_LEVELS(1, 1, 2));
    assert_heard("P0:0 D0:0 P0:1 D0:0 O0:0 O0:0 ");
    bus("[42");
    set_pin(TM16_US(2), TM16_CLK, TM16_LOW);
    heard.text[0] = '\0';
    pass_time(TM16_US(1));
    assert_heard("O0:0 ");
}

static void count_event(void *context, const tm16_chip *source, const tm16_event *event) {
    (void)source;
    (void)event;
    ++*(int *)context;
}

TEST(listeners_come_and_go) {
    int count = 0;
    tm16_listener counter = {TM16_ON_FRAME_END, count_event, &count, NULL};
    start("tm1668", TM16_ON_WRITE);
    tm16_listen(&chip, &counter);
    tm16_listen(&chip, &heard.listener);
    bus("[40]");
    tm16_unlisten(&chip, &heard.listener);
    bus("[44]");
    tm16_unlisten_all(&chip);
    tm16_listen(&chip, &heard.listener);
    bus("[80]");
    assert_int_equal(count, 2);
    assert_heard("W0:40 W0:80 ");
}

TEST(a_scan_listener_hears_keyint_follow_a_key_and_the_pins_lose_power) {
    start("tm1627", 0);
    pass_time(TM16_US(3500));
    heard.listener.kinds = TM16_ON_SCAN;
    tm16_listen(&chip, &heard.listener);
    set_key(1, 2, true);
    assert_heard("");
    set_key(1, 1, true);
    assert_heard("X0:0 ");
    tm16_set_power(&chip, tm16_now(&chip), false);
    assert_heard("X0:0 ");
    tm16_listen(&chip, &heard.listener);
    pass_time(TM16_MS(20));
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_ALL), TM16_NEVER);
    assert_heard("");
}

TEST(the_power_on_fill_follows_the_seed) {
    /* The top bytes of Knuth's MMIX sequence from 7, worked out with Python's integers. */
    start_with((tm16_config){.seed = 7}, "tm1638", 0);
    assert_int_equal(tm16_ram_cell(&chip, 0), 0x7E);
    assert_int_equal(tm16_ram_cell(&chip, 15), 0x10);
    assert_int_equal(tm16_ram(&chip, 0), -1);
    tm16_set_power(&chip, 0, false);
    tm16_set_power(&chip, 0, true);
    assert_int_equal(tm16_ram_cell(&chip, 0), 0xE4);
}

TEST(the_scan_can_start_at_any_phase) {
    start_with((tm16_config){.scan_phase = TM16_US(8192 + 3001)}, "tm1668", 0);
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_SCAN), TM16_US(3584 - 3000));
    start_with((tm16_config){.scan_phase = TM16_US(4096 + 3584)}, "tm1668", 0);
    assert_int_equal(tm16_get_outputs(&chip).seg, 1 << 8);
    start_with((tm16_config){.scan_phase = TM16_US(3584 + 200)}, "tm1668", 0);
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_SCAN), TM16_US(56));
}

TEST(a_running_chip_stays_on_at_its_first_mode_command) {
    start_with((tm16_config){.running = true}, "hd1668", TM16_ON_FINDING);
    tm16_preset(&chip, TM16_LEVELS(0, 1, 1));
    bus("55] [00]");
    assert_true(tm16_display_on(&chip));
    bus("[01]");
    assert_false(tm16_display_on(&chip));
    bus("[8F] [C0 01] [02]");
    tm16_finish(&chip);
    assert_heard("");
}

TEST(preset_levels_are_no_edges) {
    start("tm1668", TM16_ON_FINDING | TM16_ON_WRITE);
    tm16_preset(&chip, TM16_LEVELS(1, 0, 0));
    set_pin(1, TM16_STB, TM16_LOW);
    set_pin(0, TM16_DIO, TM16_LOW);
    set_pin(1, TM16_CLK, TM16_HIGH);
    bus("0 0 0 0 0 0 1]");
    assert_heard("W0:80 ");
    tm16_preset(&chip, TM16_LEVELS(0, 1, 1));
    set_pin(1, TM16_CLK, TM16_Z);
    set_pin(1, TM16_CLK, TM16_LOW);
    assert_heard("");
    bus("40");
    assert_heard("no-strobe-edge ");
    tm16_set_power(&chip, tm16_now(&chip), false);
    bus("40");
    assert_heard("");
}

TEST(one_pin_changing_tells_of_no_other) {
    start("tm1668", TM16_ON_INPUT);
    bus("[");
    set_pin(1, TM16_DIO, TM16_LOW);
    bus("]");
    set_pin(1, TM16_DIO, TM16_HIGH);
    assert_heard("I0:0 I2:0 I0:1 I2:1 ");
}

TEST(a_whole_key_read_is_told_once) {
    start("tm1638", TM16_ON_READ);
    bus("[42 Z Z Z Z]");
    assert_heard("R0:0 R1:0 R2:0 R3:0 ");
}

TEST(a_listener_that_comes_in_mid_slot_hears_the_grid_go_off) {
    start("tm1668", 0);
    bus("[88]");
    tm16_advance(&chip, TM16_US(512 + 40));
    heard.listener.kinds = TM16_ON_SCAN;
    tm16_listen(&chip, &heard.listener);
    pass_time(TM16_US(30));
    assert_heard("X0:0 ");
}

TEST(looking_ahead_tells_nobody) {
    start("tm1668", TM16_ON_FINDING);
    bus("[42");
    set_pin(TM16_US(1), TM16_DIO, TM16_HIGH);
    set_pin(TM16_US(1), TM16_CLK, TM16_LOW);
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_DIO), tm16_now(&chip) + TM16_NS(100));
    assert_heard("");
}

/* At 500 kHz and 14 ticks a step, KS2's strobe starts after seven slots and two steps. */
TEST(keyint_is_looked_ahead_by_itself_and_only_a_tm1627_has_it) {
    start_with((tm16_config){.osc_hz = 500000}, "tm1627", 0);
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_KEYINT), TM16_NEVER);
    set_key(1, 2, true);
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_KEYINT), TM16_US(7 * 448 + 56));
    start("tm1668", 0);
    set_key(1, 2, true);
    assert_int_equal(tm16_next_change(&chip, TM16_WATCH_KEYINT), TM16_NEVER);
}

TEST(a_mode_that_blanks_the_display_when_repeated_says_so) {
    start_with((tm16_config){.readings = TM16_MODE_REPEAT_BLANKS}, "tm1668", TM16_ON_DISPLAY);
    bus("[8F]");
    assert_heard("D0:0 ");
    bus("[03]");
    assert_heard("D0:0 ");
    assert_false(tm16_display_on(&chip));
}

TEST(the_first_mode_command_after_power_on_switches_the_display_off) {
    start("tm1668", 0);
    bus("[8F][00]");
    assert_false(tm16_display_on(&chip));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_calls_are_refused_and_change_nothing),
        cmocka_unit_test(lookups_take_any_case_and_nothing_else),
        cmocka_unit_test(frames_are_told_byte_by_byte),
        cmocka_unit_test(the_display_is_told_once_a_frame_that_changes_it),
        cmocka_unit_test(inputs_keys_and_power_are_told),
        cmocka_unit_test(listeners_come_and_go),
        cmocka_unit_test(a_scan_listener_hears_keyint_follow_a_key_and_the_pins_lose_power),
        cmocka_unit_test(the_power_on_fill_follows_the_seed),
        cmocka_unit_test(the_scan_can_start_at_any_phase),
        cmocka_unit_test(a_running_chip_stays_on_at_its_first_mode_command),
        cmocka_unit_test(preset_levels_are_no_edges),
        cmocka_unit_test(one_pin_changing_tells_of_no_other),
        cmocka_unit_test(a_whole_key_read_is_told_once),
        cmocka_unit_test(a_listener_that_comes_in_mid_slot_hears_the_grid_go_off),
        cmocka_unit_test(looking_ahead_tells_nobody),
        cmocka_unit_test(keyint_is_looked_ahead_by_itself_and_only_a_tm1627_has_it),
        cmocka_unit_test(a_mode_that_blanks_the_display_when_repeated_says_so),
        cmocka_unit_test(the_first_mode_command_after_power_on_switches_the_display_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
