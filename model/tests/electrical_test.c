/* The electrical rules' figures and words. vectors/electrical has their limits. */
#include "bench.h"

#define ALL_LIT "[C0 FF FF FF FF FF FF FF FF FF FF FF FF FF FF][8F]"

static tm16_board board;

static void start_on(const char *part, uint32_t millivolts, uint32_t host_millivolts) {
    board = *tm16_default_board();
    board.supply_uv = 1000 * millivolts;
    board.host_supply_uv = 1000 * host_millivolts;
    start_with((tm16_config){.board = &board}, part, TM16_ON_FINDING);
}

static void assert_words(const char *message, const char *help) {
    char text[TM16_MESSAGE_SIZE];
    const tm16_part *part = tm16_get_config(&chip)->part;
    assert_string_equal(tm16_describe(part, &heard.finding, text, sizeof text), message);
    assert_string_equal(tm16_advise(part, &heard.finding, text, sizeof text), help);
}

TEST(the_estimate_follows_the_headroom_and_the_resistor) {
    static const struct {
        const char *part;
        uint32_t supply_uv, ohms, led_ua, chip_uw, supply_ua;
    } cases[] = {
        {"tm1668", 6000000, 0, 35000, 560000, 140000},
        {"tm1668", 3500000, 0, 17500, 105000, 70000},
        {"tm1668", 1900000, 0, 0, 0, 0},
        {"tm1668-v1", 4500000, 0, 27500, 275000, 115000},
        {"tm1668-v1", 3000000, 0, 12500, 50000, 55000},
        {"tm1668-v1", 5000000, 40, 25000, 200000, 105000},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        /* 32 LEDs, each on for an eighth of the time. */
        tm16_circuit circuit = {cases[i].supply_uv, 2000000, cases[i].ohms, 32, 9, 1, 4, 10};
        tm16_load load = tm16_estimate(tm16_find_part(cases[i].part), &circuit);
        assert_int_equal(load.led_ua, cases[i].led_ua);
        assert_int_equal(load.mean_led_ua, cases[i].led_ua / 8);
        assert_int_equal(load.grid_ua, 9 * cases[i].led_ua);
        assert_int_equal(load.mean_chip_uw, cases[i].chip_uw);
        assert_int_equal(load.mean_supply_ua, cases[i].supply_ua);
    }
}

TEST(all_70_leds_on_5_volts_have_their_figures_and_cures) {
    start_on("tm1668", 5000, 0);
    bus(ALL_LIT);
    tm16_time lit_at = tm16_now(&chip);
    assert_heard("grid-current ");
    assert_int_equal(heard.finding.time, lit_at);
    assert_int_equal(heard.finding.frame, 0);
    assert_words("by typical figures, GRID1 carries 350 mA; tm1668 takes at most 200 mA",
                 "have 65 Ω or more in each SEG line, or lower the supply to 3.7 V");
    pass_time(TM16_S(100000));
    assert_heard("dissipation ");
    assert_int_equal(heard.finding.time, TM16_MS(500));
    tm16_update_load_finding(&chip, &heard.finding);
    assert_words("by typical figures, the chip's mean power over a second reaches 804 mW; tm1668 "
                 "takes at most 400 mW",
                 "use a duty of 4/16 or less, or have 36 Ω or more in each SEG line, or lower the "
                 "supply to 4.1 V");
    bus("[C0 00][8F][C0 FF]");
    tm16_peak_load peak = tm16_get_peak_load(&chip);
    assert_int_equal(peak.time, lit_at);
    assert_int_equal(peak.second_uw, 803906);
}

TEST(a_supply_that_is_already_the_lowest_is_no_cure) {
    start_on("tm1668-v1", 4500, 0);
    bus("[C0 00 00 FF 03 00 00 00 00 00 00 00 00 00 00][88]");
    assert_words("by typical figures, GRID2 carries 275 mA; tm1668-v1 takes at most 200 mA",
                 "have 45 Ω or more in each SEG line");
}

TEST(a_chip_with_no_power_draws_nothing) {
    start_on("tm1668", 5000, 0);
    bus(ALL_LIT);
    tm16_set_power(&chip, TM16_MS(100), false);
    tm16_set_power(&chip, TM16_S(5), true);
    tm16_finish(&chip);
    assert_heard("grid-current ");
}

TEST(what_still_holds_is_found_again_once_the_findings_are_cleared) {
    start_on("tm1668", 6500, 0);
    bus(ALL_LIT "[C0 00][88]");
    assert_heard("supply-range grid-current ");
    tm16_clear_findings(&chip);
    tm16_time cleared_at = tm16_now(&chip);
    assert_int_equal(tm16_get_peak_load(&chip).by_power.circuit.lit, 62);
    assert_int_equal(tm16_get_peak_load(&chip).time, cleared_at);
    pass_time(TM16_MS(1));
    assert_heard("supply-range grid-current ");
    assert_int_equal(heard.finding.time, cleared_at);
}

TEST(a_supply_out_of_range_names_the_range) {
    start_on("hd1668", 3300, 0);
    tm16_finish(&chip);
    assert_int_equal(heard.finding.severity, TM16_ERROR);
    assert_words("the supply is 3.3 V; hd1668 works from 4.5 V to 5.5 V",
                 "use a supply of 4.5 V to 5.5 V, or another part");
    tm16_config config = {tm16_part_at(0), .supply_uv = TM16_MOST_SUPPLY_UV};
    assert_int_equal(tm16_configure(&chip, &config), TM16_OK);
    config.supply_uv++;
    assert_int_equal(tm16_configure(&chip, &config), TM16_BAD_ARGUMENT);
}

TEST(a_part_that_was_filled_in_with_no_ratings_breaks_none) {
    tm16_part part = *tm16_part_at(0);
    part.electrical = (tm16_electrical){0};
    tm16_configure(&chip, &(tm16_config){&part, .supply_uv = 9000000});
    bus(ALL_LIT);
    tm16_finish(&chip);
    assert_int_equal(tm16_finding_count(&chip, NULL), 0);
}

TEST(each_wrong_pullup_has_its_words) {
    static const struct {
        const char *part;
        uint32_t ohms;
        const char *message;
    } cases[] = {
        {"hd1668", 0, "the board has no pull-up on DIO; hd1668 needs one of 1 to 10 kΩ"},
        {"hd1668", 470, "the pull-up on DIO is 470 Ω; hd1668 needs one of 1 to 10 kΩ"},
        {"hd1668", 2200000000, "the pull-up on DIO is 2200 MΩ; hd1668 needs one of 1 to 10 kΩ"},
        {"tm1668-v1", 1000,
         "the pull-up on DIO is 1 kΩ; tm1668-v1 is only sure to sink 4 mA, which on this supply "
         "takes 1.15 kΩ or more"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        start_on(cases[i].part, 5000, 0);
        board.pullup_ohms = cases[i].ohms;
        tm16_finish(&chip);
        assert_words(cases[i].message, "fit 10 kΩ from DIO to VDD");
    }
}

TEST(a_wrong_level_names_the_pin_the_time_and_a_supply_that_would_do) {
    start_on("tm1668", 5000, 3300);
    set_pin(TM16_US(3), TM16_CLK, TM16_HIGH);
    set_pin(TM16_US(1), TM16_CLK, TM16_LOW);
    assert_int_equal(heard.finding.time, TM16_US(3));
    assert_words("the host's high on CLK is 3.3 V; tm1668 needs 3.5 V on this supply",
                 "run the chip on 3.3 V too, or fit a level shifter, or make the pins open-drain "
                 "with pull-ups to the chip's supply, if the host's pins can take that");
    start_on("tm1668", 5000, 12000);
    set_pin(0, TM16_DIO, TM16_HIGH);
    pass_time(TM16_MS(1));
    assert_words("the host's high on DIO is 12 V; tm1668 takes at most 5.5 V on this supply",
                 "fit a level shifter");
    start_on("tm1668", 5000, 1800);
    bus("[40]");
    assert_int_equal(heard.finding.fit.supply_mv, 0);
}

TEST(the_hosts_own_pullup_sets_the_level_only_if_it_is_alone) {
    for (tm16_pin pin = TM16_STB; pin <= TM16_DIO; pin++) {
        for (int alone = 0; alone <= 1; alone++) {
            start_on(alone ? "tm1616" : "tm1668", 5000, 3300);
            board.pullup_ohms = 0;
            tm16_set_host_line_pullup(&chip, pin, true);
            tm16_set_host_pullup(&chip, pin == TM16_DIO);
            pass_time(TM16_MS(1));
            assert_heard(alone ? "input-level " : "");
        }
    }
}

TEST(a_high_that_lasts_no_time_or_is_not_known_to_be_the_hosts_does_not_count) {
    start_on("tm1668", 5000, 3300);
    set_pin(TM16_US(1), TM16_CLK, TM16_HIGH);
    set_pin(0, TM16_CLK, TM16_Z);
    tm16_set_source(&chip, TM16_DIO_RECORDED_WIRE, 0);
    set_pin(0, TM16_DIO, TM16_HIGH);
    pass_time(TM16_MS(1));
    tm16_set_levels_measured(&chip, true);
    bus("[40]");
    pass_time(TM16_MS(1));
    assert_heard("");
    tm16_set_levels_measured(&chip, false);
    pass_time(TM16_MS(1));
    assert_heard("input-level ");
}

TEST(the_last_picture_is_given_its_second) {
    start_on("tm1668", 5000, 0);
    bus(ALL_LIT);
    tm16_finish(&chip);
    assert_heard("grid-current dissipation ");
    assert_int_equal(heard.finding.time, tm16_now(&chip));
    assert_int_equal(tm16_get_peak_load(&chip).second_uw, 803906);
}

TEST(a_picture_in_a_frame_that_never_ends_counts_at_the_end) {
    start_on("tm1668", 5000, 0);
    bus("[C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00][8F][C0 FF");
    assert_heard("");
    tm16_finish(&chip);
    assert_heard("grid-current ");
    assert_int_equal(heard.finding.frame, 0);
}

TEST(of_two_grids_that_carry_the_same_the_first_to_do_so_is_named) {
    start_on("tm1668", 5000, 0);
    bus("[C0 00 00 FF 00 00 00 00 00 00 00 00 00 00 00][88][C0 FF 00 00]");
    assert_int_equal(tm16_get_peak_load(&chip).by_grid.circuit.fullest_grid, 2);
}

/* Six LEDs draw 200 mA at 33.3 mA each, which leaves 2.857 V across the SEG. */
TEST(a_cure_by_the_supply_is_in_tenths_of_a_volt_down_to_the_parts_lowest) {
    start_on("tm1668", 4930, 0);
    bus("[C0 3F 00 00 00 00 00 00 00 00 00 00 00 00 00][88]");
    assert_int_equal(heard.finding.fit.supply_mv, 4800);
    /* Ten 1.25 V LEDs draw 204 mA on 3 V, and 1.3 V ones 198 mA. */
    for (uint32_t millivolts = 1250; millivolts <= 1300; millivolts += 50) {
        start_on("tm1668", 5000, 0);
        board.led_drop_uv = 1000 * millivolts;
        bus("[C0 FF 03 00 00 00 00 00 00 00 00 00 00 00 00][88]");
        assert_int_equal(heard.finding.fit.supply_mv, millivolts == 1300 ? 3000 : 0);
    }
}

TEST(the_hosts_supply_is_offered_at_both_ends_of_the_range) {
    start_on("tm1668", 5000, 3000);
    bus("[40]");
    assert_int_equal(heard.finding.fit.supply_mv, 3000);
    start_on("tm1668", 5000, 6000);
    bus("[40]");
    assert_int_equal(heard.finding.fit.supply_mv, 6000);
}

TEST(the_hosts_pullup_gives_no_high_on_a_line_that_is_low_or_on_another) {
    start_on("tm1616", 5000, 3300);
    board.pullup_ohms = 0;
    set_pin(0, TM16_CLK, TM16_LOW);
    tm16_set_host_line_pullup(&chip, TM16_CLK, true);
    pass_time(TM16_MS(1));
    assert_heard("");
    tm16_set_host_pullup(&chip, true);
    pass_time(TM16_MS(1));
    assert_heard("input-level ");
    assert_int_equal(heard.finding.detail, TM16_DIO);
}

TEST(a_level_that_was_preset_is_dated_from_then) {
    start_on("tm1668", 5000, 3300);
    pass_time(TM16_MS(1));
    tm16_preset(&chip, TM16_LEVELS(TM16_HIGH, TM16_Z, TM16_Z));
    pass_time(TM16_MS(1));
    assert_heard("input-level ");
    assert_int_equal(heard.finding.time, TM16_MS(1));
}

TEST(a_line_is_watched_again_once_its_volts_are_no_longer_measured) {
    start_on("tm1668", 5000, 3300);
    tm16_set_levels_measured(&chip, true);
    tm16_set_host_line_pullup(&chip, TM16_STB, true);
    tm16_set_levels_measured(&chip, false);
    set_pin(TM16_US(1), TM16_CLK, TM16_HIGH);
    set_pin(TM16_US(1), TM16_CLK, TM16_LOW);
    assert_heard("input-level ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_estimate_follows_the_headroom_and_the_resistor),
        cmocka_unit_test(all_70_leds_on_5_volts_have_their_figures_and_cures),
        cmocka_unit_test(a_supply_that_is_already_the_lowest_is_no_cure),
        cmocka_unit_test(a_chip_with_no_power_draws_nothing),
        cmocka_unit_test(what_still_holds_is_found_again_once_the_findings_are_cleared),
        cmocka_unit_test(a_supply_out_of_range_names_the_range),
        cmocka_unit_test(a_part_that_was_filled_in_with_no_ratings_breaks_none),
        cmocka_unit_test(each_wrong_pullup_has_its_words),
        cmocka_unit_test(a_wrong_level_names_the_pin_the_time_and_a_supply_that_would_do),
        cmocka_unit_test(the_hosts_own_pullup_sets_the_level_only_if_it_is_alone),
        cmocka_unit_test(a_high_that_lasts_no_time_or_is_not_known_to_be_the_hosts_does_not_count),
        cmocka_unit_test(the_last_picture_is_given_its_second),
        cmocka_unit_test(a_picture_in_a_frame_that_never_ends_counts_at_the_end),
        cmocka_unit_test(of_two_grids_that_carry_the_same_the_first_to_do_so_is_named),
        cmocka_unit_test(a_cure_by_the_supply_is_in_tenths_of_a_volt_down_to_the_parts_lowest),
        cmocka_unit_test(the_hosts_supply_is_offered_at_both_ends_of_the_range),
        cmocka_unit_test(the_hosts_pullup_gives_no_high_on_a_line_that_is_low_or_on_another),
        cmocka_unit_test(a_level_that_was_preset_is_dated_from_then),
        cmocka_unit_test(a_line_is_watched_again_once_its_volts_are_no_longer_measured),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
