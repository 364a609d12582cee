/* Properties, over seeded random traffic. */
#include "bench.h"
#include "digest.h"
#include "traffic.h"

enum { SEEDS = 18, STEPS = 150 };

static traffic begin(uint64_t seed, bool unruly, const tm16_board *board) {
    start_with((tm16_config){.board = board, .seed = seed}, tm16_part_at(seed % 18)->name, 0);
    return (traffic){&chip, seed, unruly, NULL};
}

static uint64_t cuts = 1;

static void wait_in_pieces(traffic *host, tm16_time time) {
    while (tm16_now(host->chip) < time) {
        tm16_time left = time - tm16_now(host->chip);
        pass_time(1 + random_below(&cuts, left < TM16_MS(4) ? left : TM16_MS(4)));
    }
}

TEST(splitting_a_wait_anywhere_changes_nothing) {
    tm16_board board = *tm16_default_board();
    board.capacitance_ff = 100000;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        uint64_t digests[2] = {0};
        for (int split = 0; split <= 1; split++) {
            traffic host = begin(seed, true, &board);
            tm16_listener listener = {~(unsigned)TM16_ON_SCAN, digest_event, &digests[split], NULL};
            tm16_listen(&chip, &listener);
            host.wait_until = split ? wait_in_pieces : NULL;
            for (int step = 0; step < STEPS; step++) {
                traffic_step(&host);
                tm16_time later = tm16_now(&chip) + TM16_MS((unsigned)step % 60);
                if (split) {
                    wait_in_pieces(&host, later);
                }
                tm16_advance(&chip, later);
            }
        }
        assert_int_equal(digests[0], digests[1]);
    }
}

TEST(legal_traffic_raises_no_error) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        for (int unruly = 0; unruly <= 1; unruly++) {
            traffic host = begin(seed, unruly, NULL);
            for (int step = 0; step < STEPS; step++) {
                traffic_step(&host);
            }
            tm16_finish(&chip);
            assert_int_equal(tm16_error_count(&chip) > 0, unruly);
        }
    }
}

/* The scan as a plain loop with one turn for each tick. It takes the registers from the chip. */
static struct {
    tm16_time next_tick;
    unsigned tick, slot, grids, word, duty;
    bool cycle_b, stopped, slot_runs, round_runs, restart;
    uint32_t samples, latch;
} loop;

static bool is_part(const char *name) { return !strcmp(tm16_get_config(&chip)->part->name, name); }

static unsigned loop_strobe(const tm16_part *part, unsigned tick) {
    unsigned strobe = tick / part->step_ticks / 2 + (loop.cycle_b && !is_part("tm1638") ? 9 : 1);
    bool has_a_pin = strobe <= part->strobes && !(strobe == 1 && is_part("tm1630"));
    return loop.slot == loop.grids && loop.slot_runs && has_a_pin ? strobe : 0;
}

static void loop_tick(const tm16_part *part) {
    unsigned ending = loop_strobe(part, loop.tick++);
    if (ending && loop.tick % (2U * part->step_ticks) == 0) {
        loop.samples |= tm16_keys_down(&chip) & 7U << 3 * (ending - 1);
    }
    if (loop.restart) {
        loop.restart = loop.cycle_b = false;
        loop.slot = loop.samples = 0;
        loop.grids = (unsigned)tm16_grids(&chip);
    } else if (loop.tick < 16U * part->step_ticks) {
        return;
    } else if (loop.slot++ == loop.grids) {
        if (loop.cycle_b || is_part("tm1638")) {
            loop.latch = loop.round_runs ? loop.samples : loop.latch;
            loop.samples = 0;
        }
        loop.slot = 0;
        loop.cycle_b = !loop.cycle_b;
    }
    const tm16_mode *mode = part->modes;
    while (mode->grids != loop.grids) {
        mode++;
    }
    bool lit = loop.slot < loop.grids && tm16_display_on(&chip);
    loop.tick = 0;
    loop.word = lit ? (unsigned)(tm16_ram_cell(&chip, 2 * (int)loop.slot) +
                                 256 * tm16_ram_cell(&chip, 2 * (int)loop.slot + 1)) &
                          mode->segs
                    : 0;
    loop.duty = lit ? (unsigned)tm16_duty(&chip) : 0;
    if (loop.slot == loop.grids) {
        loop.slot_runs = !loop.stopped;
        loop.round_runs = loop.slot_runs && (loop.round_runs || !loop.cycle_b || is_part("tm1638"));
    }
}

static void wait_beside_the_loop(traffic *host, tm16_time time) {
    const tm16_part *part = tm16_get_config(host->chip)->part;
    static unsigned mode_seen;
    if (tm16_now(&chip) && chip.registers.mode != mode_seen) {
        loop.restart = true;
        loop.stopped = part->mode_stops_key_scan;
    }
    mode_seen = chip.registers.mode;
    loop.stopped &= !tm16_display_on(&chip);
    for (; loop.next_tick <= time;
         loop.next_tick += (TM16_S(1) + part->osc_hz / 2) / part->osc_hz) {
        loop_tick(part);
    }
    tm16_advance(&chip, time);
    unsigned step = loop.tick / part->step_ticks;
    tm16_outputs out = tm16_get_outputs(&chip);
    assert_int_equal(out.seg, loop.word | 1U << loop_strobe(part, loop.tick) >> 1);
    unsigned grid = step >= 1 && step <= loop.duty ? 1U << loop.slot : 0;
    assert_int_equal(out.grid, is_part("tm1616") ? grid & 0x0F : grid);
    assert_int_equal(tm16_keys_latched(&chip), loop.latch);
}

TEST(the_event_driven_scan_equals_a_tick_by_tick_loop) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        traffic host = begin(seed, false, NULL);
        memset(&loop, 0, sizeof loop);
        loop.restart = true;
        loop.stopped = is_part("sm1628c");
        host.wait_until = wait_beside_the_loop;
        for (int step = 0; step < 4 * STEPS; step++) {
            traffic_step(&host);
        }
    }
}

static void wait_edge_by_edge(traffic *host, tm16_time time) {
    static const unsigned watches[] = {TM16_WATCH_ALL, TM16_WATCH_DIO, TM16_WATCH_KEYINT,
                                       TM16_WATCH_SCAN};
    static const uint64_t masks[] = {~0ULL, 7, 8, ~0xFFULL};
    size_t choice = random_below(&cuts, 4);
    while (tm16_now(host->chip) < time) {
        uint64_t before = pins_of(&chip);
        tm16_time next = tm16_next_change(&chip, watches[choice]);
        tm16_time last_still = next <= time ? next - 1 : time;
        pass_time(random_below(&cuts, last_still - tm16_now(&chip) + 1));
        assert_false((pins_of(&chip) ^ before) & masks[choice]);
        tm16_advance(&chip, last_still);
        assert_false((pins_of(&chip) ^ before) & masks[choice]);
        before = pins_of(&chip);
        heard.text[0] = '\0';
        pass_time(next <= time);
        assert_int_equal(((pins_of(&chip) ^ before) & masks[choice]) != 0, next <= time);
        assert_int_equal(*heard.text == 'X',
                         heard.listener.kinds && (pins_of(&chip) ^ before) >> 3);
    }
}

TEST(outputs_change_when_foretold_and_a_listener_hears_it) {
    tm16_board board = *tm16_default_board();
    board.capacitance_ff = 50000;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        traffic host = begin(seed, true, &board);
        heard.listener.kinds = seed % 2 ? TM16_ON_SCAN : 0;
        tm16_listen(&chip, &heard.listener);
        host.wait_until = wait_edge_by_edge;
        for (int step = 0; step < STEPS / 3; step++) {
            traffic_step(&host);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(splitting_a_wait_anywhere_changes_nothing),
        cmocka_unit_test(legal_traffic_raises_no_error),
        cmocka_unit_test(the_event_driven_scan_equals_a_tick_by_tick_loop),
        cmocka_unit_test(outputs_change_when_foretold_and_a_listener_hears_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
