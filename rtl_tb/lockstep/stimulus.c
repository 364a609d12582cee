/* The script has only what a wire can carry: inputs at one time are one instant, the host lets go
 * of DIO while the chip answers, and the supply switches by itself. Long waits are shortened. */
#include "stimulus.h"

#include <inttypes.h>

enum { CHOOSE_CHIP, SET_INPUTS, SET_POWER, END_RUN };
enum { MOST_IDLE_ROUNDS = 3 };

#define CLEARANCE TM16_NS(1)
#define REST_BETWEEN_RUNS TM16_US(100) /* the old oscillator's last tick passes */

static tm16_time script_time(const stimulus *script) {
    return script->start + tm16_now(&script->reference);
}

static void write_action(const stimulus *script, int action, uint64_t a, uint64_t b, uint64_t c) {
    fprintf(script->out, "%d %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", action,
            script_time(script), a, b, c);
}

static void pass_time(stimulus *script, tm16_time time) {
    tm16_time longest = MOST_IDLE_ROUNDS * script->reference.mux.cycle_pair;
    if (time > longest) {
        time = longest + time % script->reference.mux.cycle_pair;
    }
    tm16_advance(&script->reference, tm16_now(&script->reference) + time);
}

static void note_pull(void *context, const tm16_chip *chip, const tm16_event *event) {
    stimulus *script = context;
    (void)event;
    if (tm16_get_outputs(chip).dio_low != script->pulling) {
        script->pulling = !script->pulling;
        fprintf(script->out, "= pull %" PRIu64 " %d\n", script_time(script), script->pulling);
    }
}

static bool is_low(uint64_t levels, tm16_pin pin) { return TM16_LEVEL_OF(levels, pin) == TM16_LOW; }

static void write_inputs(stimulus *script) {
    tm16_chip *chip = &script->reference;
    uint64_t levels = script->levels;
    bool clk_was_low = is_low(tm16_inputs(chip), TM16_CLK);
    bool clk_is_low = is_low(levels, TM16_CLK);
    bool reading = chip->serial.reading;
    if (reading && (chip->serial.key_falls || clk_is_low)) {
        levels = (levels & TM16_LEVELS(3, 3, 0)) | TM16_LEVELS(0, 0, TM16_Z);
    }
    bool takes_key_bit = reading && clk_was_low && !clk_is_low;
    write_action(script, SET_INPUTS, levels, script->keys, takes_key_bit);
    if (takes_key_bit) {
        fprintf(script->out, "= bit %d\n", !script->pulling);
    }
    tm16_play(chip, &(tm16_instant){tm16_now(chip), levels}, 1);
    for (unsigned key = 0; key < TM16_MAX_KEYS; key++) {
        tm16_set_key(chip, tm16_now(chip), TM16_KEY_K(key), TM16_KEY_KS(key),
                     script->keys >> key & 1);
    }
    script->waiting = false;
}

static void catch_up(stimulus *script, tm16_time time) {
    if (script->waiting) {
        write_inputs(script);
    }
    pass_time(script, time - script->source_time);
    script->source_time = time;
}

static void write_power(stimulus *script, bool on) {
    pass_time(script, CLEARANCE);
    write_action(script, SET_POWER, on, 0, 0);
    tm16_set_power(&script->reference, tm16_now(&script->reference), on);
    pass_time(script, CLEARANCE);
}

static void follow_source(void *context, const tm16_chip *source, const tm16_event *event) {
    stimulus *script = context;
    if (event->time != script->source_time || event->kind == TM16_ON_POWER) {
        catch_up(script, event->time);
    }
    if (event->kind == TM16_ON_POWER) {
        write_power(script, event->value);
        return;
    }
    script->levels = tm16_inputs(source);
    script->keys = tm16_keys_closed(source);
    script->waiting = true;
}

static size_t index_of(const tm16_part *part) {
    size_t index = 0;
    while (tm16_part_at(index) != part) {
        index++;
    }
    return index;
}

void stimulus_begin(stimulus *script, tm16_chip *source) {
    const tm16_config *given = tm16_get_config(source);
    bool diodes = given->board->key_isolation == TM16_DIODES;
    script->start += REST_BETWEEN_RUNS;
    script->board = *tm16_default_board();
    script->board.key_isolation = given->board->key_isolation;
    tm16_configure(&script->reference, &(tm16_config){given->part, &script->board, given->osc_hz,
                                                      .readings = given->readings});
    tm16_set_power(&script->reference, 0, false);
    script->on_reference = (tm16_listener){TM16_ON_DIO, note_pull, script, NULL};
    tm16_listen(&script->reference, &script->on_reference);
    write_action(script, CHOOSE_CHIP, index_of(given->part), given->osc_hz,
                 given->readings << 1 | diodes);

    script->source_time = tm16_now(source);
    script->levels = tm16_inputs(source);
    script->keys = tm16_keys_closed(source);
    write_inputs(script);
    write_power(script, true);
    script->on_source = (tm16_listener){
        TM16_ON_INPUT | TM16_ON_KEY | TM16_ON_BOUNCE | TM16_ON_POWER, follow_source, script, NULL};
    tm16_listen(source, &script->on_source);
}

void stimulus_end(stimulus *script, tm16_chip *source) {
    tm16_unlisten(source, &script->on_source);
    catch_up(script, script->source_time);
    write_power(script, false);
    write_action(script, END_RUN, 0, 0, 0);
    fputs("= counts", script->out);
    for (size_t rule = 0; rule <= TM16_RULE_READ_WAIT; rule++) {
        const char *name = tm16_rule_at(rule)->name;
        fprintf(script->out, " %" PRIu64, tm16_finding_count(&script->reference, name));
    }
    fputc('\n', script->out);
    script->start = script_time(script);
}
