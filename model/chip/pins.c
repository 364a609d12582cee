/* The pins: time and input edges come in here and go to the blocks in the order signals flow. */
#include "board/wiring.h"
#include "checks/seam.h"
#include "chip/blocks.h"

_Static_assert(sizeof(tm16_chip) < 2048, "a chip's state stays under 2 KB");

/* Each input's two bits in a set of levels. */
enum {
    STB_BITS = TM16_LEVELS(TM16_X, 0, 0),
    CLK_BITS = TM16_LEVELS(0, TM16_X, 0),
    DIO_BITS = TM16_LEVELS(0, 0, TM16_X),
    INPUT_BITS = STB_BITS | CLK_BITS | DIO_BITS
};

static unsigned with_level(unsigned levels, unsigned index, tm16_level level) {
    unsigned shift = 2 * index;
    unsigned others = levels & ~((unsigned)TM16_X << shift);
    return others | (unsigned)level << shift;
}

void tm16_reschedule(tm16_chip *chip) { chip->due = least(chip->mux.due, tm16_pads_due(chip)); }

static void follow_stb(tm16_chip *chip, tm16_level level);
static void follow_clk(tm16_chip *chip, tm16_level level, bool edge, bool stb_moves);

/* Lines that get to the threshold together do so in the order of any other instant. */
NOINLINE static void finish_rising(tm16_chip *chip) {
    tm16_time *high_at = chip->pads.high_at;
    if (high_at[TM16_CLK] == chip->now) {
        high_at[TM16_CLK] = TM16_NEVER;
        follow_clk(chip, TM16_Z, true, high_at[TM16_STB] == chip->now);
    }
    if (high_at[TM16_STB] == chip->now) {
        high_at[TM16_STB] = TM16_NEVER;
        follow_stb(chip, TM16_Z);
    }
    emit(chip, TM16_ON_DIO, 0, 0);
}

NOINLINE static void run_until(tm16_chip *chip, tm16_time time) {
    while (chip->due <= time) {
        chip->now = chip->due;
        if (chip->mux.due == chip->now) {
            tm16_mux_run(chip, time);
        } else if (tm16_dio_due(&chip->dio) == chip->now) {
            tm16_dio_run(chip);
        } else {
            finish_rising(chip);
        }
        tm16_reschedule(chip);
    }
}

tm16_status tm16_advance(tm16_chip *chip, tm16_time time) {
    if (RARELY(time < chip->now) || RARELY(time > TM16_TIME_MAX)) {
        return TM16_BAD_TIME;
    }
    if (RARELY(chip->due <= time)) {
        run_until(chip, time);
    }
    chip->now = time;
    return TM16_OK;
}

/* Stores an input's new level; true if that is an edge, which going between 1, z and x is not. */
static bool store_input(tm16_chip *chip, tm16_pin pin, tm16_level level) {
    tm16_level before = input_level(chip, pin);
    bool is_watched = RARELY(chip->pads.watched);
    if (is_watched) {
        tm16_check_host_level(chip);
        chip->pads.changed = chip->now;
    }
    chip->inputs = with_level(chip->inputs, pin, level);
    emit(chip, TM16_ON_INPUT, pin, level);
    if (pin != TM16_DIO && (is_watched || level == TM16_Z)) {
        return tm16_pad_input(chip, pin, before);
    }
    return before == TM16_LOW || level == TM16_LOW;
}

static void follow_stb(tm16_chip *chip, tm16_level level) {
    if (!chip->powered) {
        return;
    }
    if (level == TM16_LOW) {
        tm16_serial_start(chip);
        tm16_check_frame_start(chip);
        return;
    }
    tm16_check_frame_end(chip);
    if (chip->serial.in_frame) {
        tm16_serial_stop(chip);
    }
}

NOINLINE static void drive_stb(tm16_chip *chip, tm16_level level) {
    bool edge = store_input(chip, TM16_STB, level);
    tm16_check_stb_level(chip, level);
    if (edge) {
        follow_stb(chip, level);
    }
}

/* A CLK that rises together with STB, outside a frame, is a host leaving reset, and no bit. */
static void follow_clk(tm16_chip *chip, tm16_level level, bool edge, bool stb_moves) {
    if (RARELY(!chip->serial.in_frame)) {
        if (edge && level != TM16_LOW && !stb_moves) {
            tm16_check_idle_clock(chip);
        }
        return;
    }
    if (level == TM16_LOW && edge) {
        tm16_check_clk_fall(chip);
        tm16_serial_clk_fall(chip);
        return;
    }
    if (RARELY(level == TM16_X)) {
        tm16_check_clk_unknown(chip);
    }
    if (edge) {
        tm16_check_clk_rise(chip);
        tm16_serial_clk_rise(chip);
    }
}

static void drive_clk(tm16_chip *chip, tm16_level level, bool stb_moves) {
    bool edge = store_input(chip, TM16_CLK, level);
    follow_clk(chip, level, edge, stb_moves);
}

static void drive_dio(tm16_chip *chip, tm16_level level) {
    store_input(chip, TM16_DIO, level);
    tm16_check_dio_drive(chip);
    tm16_dio_input(chip, level);
    emit(chip, TM16_ON_DIO, 0, 0);
}

/* Most instants of any trace are CLK going between 0 and 1, and no more. Each way has its own call,
 * so that the compiler can drop the tests of the level. */
static bool drive_clk_alone(tm16_chip *chip, unsigned levels) {
    const unsigned clk_high = TM16_LEVELS(0, TM16_HIGH, 0);
    if ((levels ^ chip->inputs) != clk_high) {
        return false;
    }
    if ((levels & CLK_BITS) == clk_high) {
        drive_clk(chip, TM16_HIGH, false);
        return true;
    }
    if ((levels & CLK_BITS) == 0) {
        drive_clk(chip, TM16_LOW, false);
        return true;
    }
    return false;
}

static void drive_together(tm16_chip *chip, unsigned levels) {
    if (drive_clk_alone(chip, levels)) {
        return;
    }
    unsigned changed = levels ^ chip->inputs;
    bool stb_moves = changed & STB_BITS;
    tm16_level stb = TM16_LEVEL_OF(levels, TM16_STB);
    if (stb_moves && stb == TM16_LOW) {
        drive_stb(chip, stb);
    }
    if (changed & DIO_BITS) {
        drive_dio(chip, TM16_LEVEL_OF(levels, TM16_DIO));
    }
    if (changed & CLK_BITS) {
        drive_clk(chip, TM16_LEVEL_OF(levels, TM16_CLK), stb_moves);
    }
    if (stb_moves && stb != TM16_LOW) {
        drive_stb(chip, stb);
    }
}

NOINLINE static void follow_recorded_dout(tm16_chip *chip, uint64_t levels) {
    chip->dio.recorded_dout = (uint8_t)TM16_LEVEL_OF(levels, TM16_DOUT_INDEX);
    emit(chip, TM16_ON_DIO, 0, 0);
}

FLATTEN tm16_status tm16_play(tm16_chip *chip, const tm16_instant *instants, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (tm16_advance(chip, instants[i].time) != TM16_OK) {
            return TM16_BAD_TIME;
        }
        if (RARELY(chip->config.separate_dout)) {
            follow_recorded_dout(chip, instants[i].levels);
        }
        drive_together(chip, instants[i].levels & INPUT_BITS);
    }
    return TM16_OK;
}

tm16_status tm16_drive(tm16_chip *chip, tm16_time time, tm16_pin pin, tm16_level level) {
    if ((unsigned)pin > TM16_DIO || (unsigned)level > TM16_X) {
        return TM16_BAD_ARGUMENT;
    }
    unsigned levels = with_level(chip->inputs, pin, level);
    levels = with_level(levels, TM16_DOUT_INDEX, (tm16_level)chip->dio.recorded_dout);
    tm16_instant instant = {time, levels};
    return tm16_play(chip, &instant, 1);
}

tm16_status tm16_preset(tm16_chip *chip, uint64_t levels) {
    if (chip->serial.in_frame || levels > INPUT_BITS) {
        return TM16_BAD_ARGUMENT;
    }
    chip->inputs = (unsigned)levels;
    chip->dio.input_high = input_level(chip, TM16_DIO) != TM16_LOW;
    chip->pads.high_at[TM16_STB] = TM16_NEVER;
    chip->pads.high_at[TM16_CLK] = TM16_NEVER;
    chip->pads.changed = chip->now;
    tm16_check_preset(chip);
    emit(chip, TM16_ON_DIO, 0, 0);
    return TM16_OK;
}

static tm16_status reach_key(tm16_chip *chip, tm16_time time, int k, int ks) {
    if (!tm16_part_has_key(chip->config.part, k, ks)) {
        return TM16_BAD_KEY;
    }
    return tm16_advance(chip, time);
}

static void move_contact(tm16_chip *chip, unsigned key, bool closed) {
    chip->keys.closed &= ~(1U << key);
    chip->keys.closed |= (uint32_t)closed << key;
    chip->keys.conducting = tm16_matrix_conducting(chip->config.board, chip->keys.closed);
}

tm16_status tm16_set_contact(tm16_chip *chip, tm16_time time, int k, int ks, bool closed) {
    tm16_status status = reach_key(chip, time, k, ks);
    if (status != TM16_OK) {
        return status;
    }
    unsigned key = (unsigned)TM16_KEY_INDEX(k, ks);
    move_contact(chip, key, closed);
    emit(chip, TM16_ON_BOUNCE, key, closed);
    emit(chip, TM16_ON_DISPLAY, 0, 0);
    tm16_mux_tell(chip);
    return TM16_OK;
}

tm16_status tm16_set_key(tm16_chip *chip, tm16_time time, int k, int ks, bool down) {
    tm16_status status = reach_key(chip, time, k, ks);
    if (status != TM16_OK) {
        return status;
    }
    unsigned key = (unsigned)TM16_KEY_INDEX(k, ks);
    if (has_bit(chip->keys.down, key) == down) {
        return TM16_OK;
    }
    chip->keys.down ^= 1U << key;
    move_contact(chip, key, down);
    emit(chip, TM16_ON_KEY, key, down);
    tm16_check_key_change(chip, key, down);
    emit(chip, TM16_ON_DISPLAY, 0, 0);
    tm16_mux_tell(chip);
    return TM16_OK;
}

tm16_level tm16_sample(tm16_chip *chip, tm16_time time, tm16_pin pin) {
    if ((unsigned)pin >= TM16_PIN_COUNT) {
        return TM16_X;
    }
    if (tm16_advance(chip, time) != TM16_OK) {
        return TM16_X;
    }
    if (pin != TM16_DIO) {
        return tm16_peek(chip, pin);
    }
    if (chip->serial.reading) {
        emit(chip, TM16_ON_SAMPLE, 0, 0);
    }
    if (tm16_serial_sending_key_bit(chip)) {
        tm16_check_host_sample(chip);
    }
    return tm16_peek_dout(chip);
}

void tm16_finish(tm16_chip *chip) {
    if (chip->finished) {
        return;
    }
    chip->finished = true;
    tm16_serial_flush_keys(chip);
    emit(chip, TM16_ON_DISPLAY, 0, 0);
    tm16_check_finish(chip);
    emit(chip, TM16_ON_FINISH, 0, 0);
}
