/* The part table. */
#include "bench.h"

enum {
    OSC = TM16_FIGURE_OSC,
    RANGE = TM16_FIGURE_OSC_RANGE,
    STEP = TM16_FIGURE_STEP,
    MODE = TM16_FIGURE_RESET_MODE,
    REPEAT = TM16_FIGURE_MODE_REPEAT
};

TEST(each_part_has_its_datasheets_figures_and_owns_up_to_the_rest) {
    static const struct {
        const char *name;
        unsigned slowest, fastest, step_ticks, ram_bytes, strobes, assumed;
    } sheets[] = {
        {"tm1668", 450000, 550000, 16, 14, 10, RANGE | STEP | REPEAT},
        {"tm1668-v1", 427500, 472500, 14, 14, 10, STEP},
        {"hd1668", 387072, 473088, 16, 14, 10, RANGE | STEP},
        {"tm1627", 427500, 472500, 14, 14, 10, STEP},
        {"tm1628", 450000, 550000, 16, 14, 10, OSC | RANGE | STEP},
        {"tm1638", 450000, 550000, 16, 16, 8, RANGE | STEP},
        {"tm1620", 450000, 550000, 16, 12, 0, OSC | RANGE | STEP | MODE | REPEAT},
        {"pt6961", 350000, 650000, 16, 14, 10, STEP},
        {"pt6964", 350000, 650000, 16, 14, 10, STEP},
        {"fd628", 387072, 473088, 16, 14, 10, RANGE | STEP},
        {"aip1628", 360000, 440000, 16, 14, 10, RANGE | STEP | MODE},
        {"sm1628c", 369000, 451000, 16, 14, 10, RANGE | STEP},
        {"tm1618", 450000, 550000, 16, 14, 5, OSC | RANGE | STEP | MODE},
        {"aip1618", 360000, 440000, 16, 14, 5, RANGE | STEP | MODE},
        {"tm1620b", 450000, 550000, 16, 14, 6, OSC | RANGE | STEP | MODE},
        {"tm1630", 450000, 550000, 16, 10, 8, OSC | RANGE | STEP | MODE | REPEAT},
        {"fd620", 450000, 550000, 16, 10, 7, OSC | RANGE | STEP},
        {"tm1616", 450000, 550000, 16, 14, 0, OSC | RANGE | STEP},
    };
    for (size_t i = 0; i < sizeof sheets / sizeof sheets[0]; i++) {
        const tm16_part *part = tm16_find_part(sheets[i].name);
        assert_int_equal(part->osc_min_hz, sheets[i].slowest);
        assert_int_equal(part->osc_max_hz, sheets[i].fastest);
        assert_int_equal(part->step_ticks, sheets[i].step_ticks);
        assert_int_equal(part->ram_bytes, sheets[i].ram_bytes);
        assert_int_equal(part->strobes, sheets[i].strobes);
        assert_int_equal(part->assumed, sheets[i].assumed);
    }
}

TEST(parts_have_the_pins_of_their_datasheets) {
    static const char *const pins[][2] = {{"tm1668", "111011111111110111"
                                                     "11111110"},
                                          {"tm1627", "111111111111110111"
                                                     "11111110"},
                                          {"tm1638", "111011111111110000"
                                                     "11111111"},
                                          {"tm1620", "111011111111000011"
                                                     "11111100"},
                                          {"pt6961", "111011111111111100"
                                                     "11111110"}};
    for (size_t i = 0; i < 5; i++) {
        for (int pin = 0; pin <= TM16_PIN_COUNT; pin++) {
            assert_int_equal(tm16_part_has_pin(tm16_find_part(pins[i][0]), (tm16_pin)pin),
                             pins[i][1][pin] == '1');
        }
    }
    assert_int_equal(tm16_keys_in_byte(tm16_find_part("tm1668"), 4, 0xF5),
                     1 << TM16_KEY_INDEX(1, 9) | 1 << TM16_KEY_INDEX(2, 10));
    assert_int_equal(tm16_keys_in_byte(tm16_find_part("tm1638"), 4, 0xFF), 0);
}

TEST(the_smaller_parts_lack_keys_modes_and_grids) {
    const tm16_part *tm1630 = tm16_find_part("tm1630");
    const tm16_part *tm1616 = tm16_find_part("tm1616");
    assert_int_equal(tm16_keys_in_byte(tm1630, 0, 0xFF), 1 << TM16_KEY_INDEX(2, 2));
    assert_false(tm16_part_has_pin(tm1630, TM16_SEG(1)));
    assert_true(tm16_part_has_pin(tm1616, TM16_GRID(4)));
    assert_false(tm16_part_has_pin(tm1616, TM16_GRID(5)));
    assert_false(tm16_part_has_mode(tm1616, 3));
    assert_false(tm16_part_has_mode(tm1630, 4));
    assert_true(tm16_is_default_board(tm16_default_board_for(tm1630)));
}

TEST(a_chip_that_was_already_running_scans_its_keys) {
    start_with((tm16_config){.running = true}, "sm1628c", 0);
    set_key(1, 1, true);
    pass_time(TM16_MS(20));
    assert_int_equal(tm16_keys_latched(&chip), 1);
}

TEST(a_name_that_is_not_in_the_table_is_known_by_its_number) {
    static const char *const names[][2] = {
        {"AiP1668", "the nearest is tm1668; use that, or a part file with 'like: tm1668' and what "
                    "your chip's datasheet has otherwise"},
        {"tm1629b", "the nearest is tm1638; use that, or a part file with 'like: tm1638' and what "
                    "your chip's datasheet has otherwise"},
        {"tm1640", "that chip speaks another protocol, a two-wire protocol with no STB, which "
                   "tm16sim does not model"},
    };
    char text[200];
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        assert_true(tm16_suggest_part(names[i][0], text, sizeof text));
        assert_string_equal(text, names[i][1]);
    }
    assert_false(tm16_suggest_part("my-chip", text, sizeof text));
    assert_false(tm16_suggest_part(NULL, text, 46));
    assert_string_equal(text, "use a part file, or one of: tm1668, tm1668-v1");
}

TEST(each_part_has_its_datasheets_input_levels_and_seg_currents) {
    static const struct {
        const char *name;
        unsigned low_percent, high_percent, ma_at_2v, ma_at_3v;
    } sheets[] = {
        {"tm1668", 30, 70, 0, 35},  {"tm1668-v1", 30, 70, 25, 30}, {"hd1668", 30, 70, 0, 47},
        {"pt6964", 30, 80, 25, 30}, {"fd628", 30, 70, 0, 47},      {"aip1628", 20, 70, 25, 30},
        {"fd620", 30, 70, 0, 30},
    };
    for (size_t i = 0; i < sizeof sheets / sizeof sheets[0]; i++) {
        const tm16_part *part = tm16_find_part(sheets[i].name);
        assert_int_equal(part->electrical.low_percent, sheets[i].low_percent);
        assert_int_equal(part->high_percent, sheets[i].high_percent);
        assert_int_equal(part->electrical.seg_ua_at_2v, 1000 * sheets[i].ma_at_2v);
        assert_int_equal(part->electrical.seg_ua_at_3v, 1000 * sheets[i].ma_at_3v);
    }
    assert_int_equal(tm16_find_part("pt6961")->electrical.assumed,
                     TM16_ASSUMED_SUPPLY | TM16_ASSUMED_CURRENTS);
}

TEST(the_fd628_has_the_hd1668s_delays_and_the_fd620_one_k_line) {
    assert_int_equal(tm16_find_part("fd628")->pull_delay, TM16_NS(50));
    assert_int_equal(tm16_find_part("fd628")->release_delay, TM16_NS(75));
    assert_true(tm16_part_has_key(tm16_find_part("fd620"), 1, 7));
    assert_false(tm16_part_has_key(tm16_find_part("fd620"), 2, 1));
}

TEST(a_ninth_strobe_takes_a_second_cycle) {
    tm16_part part = *tm16_find_part("tm1638");
    assert_int_equal(tm16_cycles_a_round(&part), 1);
    part.strobes = 9;
    assert_int_equal(tm16_cycles_a_round(&part), 2);
}

TEST(there_are_two_readings) {
    assert_string_equal(tm16_reading_name(1), "address-wraps");
    assert_null(tm16_reading_name(2));
    assert_int_equal(tm16_find_reading("wraps"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_part_has_its_datasheets_figures_and_owns_up_to_the_rest),
        cmocka_unit_test(parts_have_the_pins_of_their_datasheets),
        cmocka_unit_test(the_smaller_parts_lack_keys_modes_and_grids),
        cmocka_unit_test(a_chip_that_was_already_running_scans_its_keys),
        cmocka_unit_test(a_name_that_is_not_in_the_table_is_known_by_its_number),
        cmocka_unit_test(each_part_has_its_datasheets_input_levels_and_seg_currents),
        cmocka_unit_test(the_fd628_has_the_hd1668s_delays_and_the_fd620_one_k_line),
        cmocka_unit_test(a_ninth_strobe_takes_a_second_cycle),
        cmocka_unit_test(there_are_two_readings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
