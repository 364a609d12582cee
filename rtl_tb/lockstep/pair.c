#include "pair.h"

#include <string.h>

enum { MOST_IDLE_ROUNDS = 40 };

static void compare(pair *both) {
    const rtl_chip *rtl = &both->rtl;
    const tm16_chip *chip = &both->chip;
    moment *now = &both->moments[both->moment_count++ % KEPT_MOMENTS];
    now->time = tm16_now(chip) + both->skipped;
    now->inputs = tm16_inputs(chip);
    now->c.pins = tm16_get_outputs(chip);
    now->rtl.pins =
        (tm16_outputs){*rtl->seg, (uint8_t) ~*rtl->grid_n, !*rtl->keyint, both->pad_low};
    memcpy(now->c.ram, chip->ram.bytes, TM16_MAX_RAM);
    memcpy(now->rtl.ram, rtl->ram, TM16_MAX_RAM);
    const tm16_outputs *a = &now->c.pins;
    const tm16_outputs *b = &now->rtl.pins;
    both->differs = a->seg != b->seg || a->grid != b->grid || a->keyint_low != b->keyint_low ||
                    a->dio_low != b->dio_low || memcmp(now->c.ram, now->rtl.ram, TM16_MAX_RAM) != 0;
}

static void run_to(pair *both, tm16_time leader_time) {
    tm16_chip *chip = &both->chip;
    tm16_time round = both->tick * tm16_get_config(chip)->part->step_ticks * 16 * 2 *
                      ((unsigned)tm16_grids(chip) + 1);
    tm16_time rounds = (leader_time - both->skipped - tm16_now(chip)) / round;
    both->skipped += rounds > MOST_IDLE_ROUNDS ? (rounds - MOST_IDLE_ROUNDS) * round : 0;
    tm16_time time = leader_time - both->skipped;
    while (!both->differs) {
        tm16_time next = both->next_tick < both->pad_due ? both->next_tick : both->pad_due;
        if (next > time) {
            tm16_advance(chip, time);
            break;
        }
        tm16_advance(chip, next);
        if (next == both->pad_due) {
            both->pad_low = both->pad_wants_low;
            both->pad_due = TM16_NEVER;
        }
        if (next == both->next_tick) {
            rtl_tick(&both->rtl, tm16_keys_conducting(chip));
            both->next_tick += both->tick;
            both->ticks++;
        }
        compare(both);
    }
}

/* Gives the RTL the inputs that the C model has. */
static void settle_rtl(pair *both) {
    const rtl_chip *rtl = &both->rtl;
    const tm16_chip *chip = &both->chip;
    const tm16_part *part = tm16_get_config(chip)->part;
    *rtl->stb = TM16_LEVEL_OF(tm16_inputs(chip), TM16_STB) != TM16_LOW;
    *rtl->clk = TM16_LEVEL_OF(tm16_inputs(chip), TM16_CLK) != TM16_LOW;
    *rtl->dio = TM16_LEVEL_OF(tm16_inputs(chip), TM16_DIO) != TM16_LOW;
    *rtl->k = rtl_k_lines(rtl, tm16_keys_conducting(chip));
    rtl->eval(rtl->model);
    if (*rtl->dio_pull != both->pad_wants_low) {
        both->pad_wants_low = *rtl->dio_pull;
        both->pad_due =
            tm16_now(chip) + (both->pad_wants_low ? part->pull_delay : part->release_delay);
    }
    if (*rtl->stb || !*rtl->reset_n) {
        both->pad_low = both->pad_wants_low;
    }
}

static void switch_rtl(pair *both, bool on) {
    if (on) {
        memcpy(both->rtl.ram, both->chip.ram.bytes, TM16_MAX_RAM);
    }
    *both->rtl.reset_n = on;
    both->next_tick = on ? tm16_now(&both->chip) + both->tick : TM16_NEVER;
    settle_rtl(both);
}

/* Levels that the leader was given without an edge are copied as edges, to both. */
static void follow(void *context, const tm16_chip *leader, const tm16_event *event) {
    pair *both = context;
    tm16_chip *chip = &both->chip;
    if (both->differs || (event->kind == TM16_ON_DIO && tm16_inputs(leader) == tm16_inputs(chip))) {
        return;
    }
    run_to(both, event->time);
    for (int pin = TM16_DIO; pin >= TM16_STB && !both->differs; pin--) {
        if (TM16_LEVEL_OF(tm16_inputs(leader) ^ tm16_inputs(chip), pin)) {
            tm16_drive(chip, tm16_now(chip), (tm16_pin)pin,
                       TM16_LEVEL_OF(tm16_inputs(leader), pin));
            settle_rtl(both);
        }
    }
    if (both->differs) {
        return;
    }
    if (event->kind == TM16_ON_KEY || event->kind == TM16_ON_BOUNCE) {
        tm16_set_key(chip, tm16_now(chip), TM16_KEY_K(event->index), TM16_KEY_KS(event->index),
                     event->value);
        settle_rtl(both);
    } else if (event->kind == TM16_ON_POWER) {
        tm16_set_power(chip, tm16_now(chip), event->value);
        switch_rtl(both, event->value);
    }
    compare(both);
}

static bool have_one_display(const tm16_part *a, const tm16_part *b) {
    for (unsigned code = 0; code < sizeof a->modes / sizeof a->modes[0]; code++) {
        if (a->modes[code].grids != b->modes[code].grids ||
            a->modes[code].segs != b->modes[code].segs ||
            tm16_part_has_mode(a, code) != tm16_part_has_mode(b, code)) {
            return false;
        }
    }
    return a->step_ticks == b->step_ticks && a->ram_bytes == b->ram_bytes &&
           a->reset_mode == b->reset_mode && a->grid_pins == b->grid_pins;
}

static bool have_one_key_scan(const tm16_part *a, const tm16_part *b) {
    bool same_lines = a->k_lines == b->k_lines && a->k_skipped == b->k_skipped &&
                      a->strobes == b->strobes && a->ks_skipped == b->ks_skipped;
    bool same_bytes = tm16_key_bytes(a) == tm16_key_bytes(b) &&
                      memcmp(a->key_bit, b->key_bit, sizeof a->key_bit) == 0;
    return same_lines && same_bytes && tm16_cycles_a_round(a) == tm16_cycles_a_round(b) &&
           a->has_keyint == b->has_keyint && a->mode_stops_key_scan == b->mode_stops_key_scan &&
           a->key_scan_starts_stopped == b->key_scan_starts_stopped;
}

static bool open_rtl_like(rtl_chip *rtl, const tm16_part *part) {
    for (size_t i = 0; tm16_part_at(i); i++) {
        const tm16_part *other = tm16_part_at(i);
        if (have_one_display(part, other) && have_one_key_scan(part, other) &&
            rtl_open(rtl, other->name)) {
            return true;
        }
    }
    return false;
}

/* The RTL is logic alone, so the copy of the board has no capacitance. Both start from power-on. */
bool pair_start(pair *both, tm16_chip *leader, const char *model) {
    const tm16_config *given = tm16_get_config(leader);
    *both = (pair){.board = *given->board, .pad_due = TM16_NEVER};
    both->board.capacitance_ff = 0;
    memset(both->board.lines, 0, sizeof both->board.lines);
    if (!(model ? rtl_open(&both->rtl, model) : open_rtl_like(&both->rtl, given->part))) {
        return false;
    }
    both->rtl.eval(both->rtl.model); /* so that its initial values are behind it */
    *both->rtl.readings = (uint8_t)given->readings;
    tm16_configure(&both->chip, &(tm16_config){given->part, &both->board, given->osc_hz,
                                               given->seed, .readings = given->readings});
    tm16_preset(&both->chip, tm16_inputs(leader));
    both->tick = (TM16_S(1) + given->osc_hz / 2) / given->osc_hz;
    for (int on = 1; on <= 3; on++) { /* Verilator resets on the edge */
        switch_rtl(both, on % 2);
    }
    both->listener =
        (tm16_listener){TM16_ON_INPUT | TM16_ON_DIO | TM16_ON_KEY | TM16_ON_BOUNCE | TM16_ON_POWER,
                        follow, both, NULL};
    tm16_listen(leader, &both->listener);
    compare(both);
    return true;
}

void pair_end(pair *both, tm16_chip *leader) {
    run_to(both, tm16_now(leader));
    tm16_unlisten(leader, &both->listener);
    both->rtl.destroy(both->rtl.model);
}
