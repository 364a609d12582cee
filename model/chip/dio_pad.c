/* DIO: an open-drain output with the part's delays, on a line that a resistor pulls up. */
#include "checks/seam.h"
#include "chip/blocks.h"

void tm16_dio_size_pullup(tm16_chip *chip) {
    uint32_t capacitance = chip->config.board->capacitance_ff;
    chip->dio.rise_time = tm16_rise_time(chip, TM16_DIO, chip->dio.host_pullup, capacitance);
}

void tm16_set_host_pullup(tm16_chip *chip, bool on) {
    if (on == chip->dio.host_pullup) {
        return;
    }
    chip->dio.host_pullup = on;
    tm16_dio_size_pullup(chip);
    emit(chip, TM16_ON_DIO, 0, 0);
}

bool tm16_dio_has_pullup(const tm16_chip *chip) {
    return chip->config.board->pullup_ohms || chip->config.part->dio_pullup_ohms ||
           chip->dio.host_pullup;
}

/* What a host or a recording puts on the wire that the chip answers on. */
tm16_level tm16_dout_input(const tm16_chip *chip) {
    if (!chip->config.separate_dout) {
        return input_level(chip, TM16_DIO);
    }
    if (chip->config.dio_source == TM16_DIO_HOST) {
        return TM16_Z;
    }
    return (tm16_level)chip->dio.recorded_dout;
}

static tm16_level released_level(const tm16_chip *chip) {
    return tm16_dio_has_pullup(chip) ? TM16_HIGH : TM16_Z;
}

/* In a fight the chip's 0 wins [assumed]. */
tm16_level tm16_peek_dout(const tm16_chip *chip) {
    const tm16_dio_pad *dio = &chip->dio;
    bool separate = chip->config.separate_dout;
    tm16_level input = tm16_dout_input(chip);
    if (input != TM16_Z) {
        bool has_the_answer = separate || chip->config.dio_source == TM16_DIO_RECORDED_WIRE;
        if (dio->pulling && !has_the_answer) {
            return TM16_LOW;
        }
        return input;
    }
    bool rising_after_chip = dio->recover_at != TM16_NEVER;
    bool rising_after_host = !separate && !dio->input_high;
    if (dio->pulling || rising_after_chip || rising_after_host) {
        return TM16_LOW;
    }
    return released_level(chip);
}

/* Of two wires, the one that carries the frame's bits just now. */
tm16_level tm16_dio_line(const tm16_chip *chip) {
    if (!chip->config.separate_dout || chip->serial.key_falls) {
        return tm16_peek_dout(chip);
    }
    tm16_level din = input_level(chip, TM16_DIO);
    if (din != TM16_Z) {
        return din;
    }
    return chip->dio.input_high ? released_level(chip) : TM16_LOW;
}

static void see_input(tm16_chip *chip, bool high) {
    chip->dio.input_at = TM16_NEVER;
    if (high != chip->dio.input_high) {
        chip->dio.input_high = high;
        tm16_check_dio_edge(chip);
    }
}

/* `chip->due` may be left early by a cancelled change; that costs one idle wake. */
void tm16_dio_input(tm16_chip *chip, tm16_level level) {
    tm16_dio_pad *dio = &chip->dio;
    if (dio->rise_time && level == TM16_Z && !dio->input_high) {
        dio->input_at = chip->now + dio->rise_time;
        tm16_reschedule(chip);
    } else {
        see_input(chip, level != TM16_LOW);
    }
    if (level == TM16_HIGH && !chip->config.separate_dout) {
        dio->recover_at = TM16_NEVER;
    }
    if (dio->pulling) {
        tm16_check_contention(chip);
    }
}

/* The delay is inertial: a bit that is replaced before it reaches the pin never does [assumed]. */
void tm16_dio_output(tm16_chip *chip, bool low) {
    tm16_dio_pad *dio = &chip->dio;
    const tm16_part *part = chip->config.part;
    if (low != dio->wants_low) {
        dio->wants_low = low;
        tm16_time delay = low ? part->pull_delay : part->release_delay;
        dio->switch_at = chip->now + delay;
        tm16_reschedule(chip);
    }
}

static void switch_output(tm16_chip *chip) {
    tm16_dio_pad *dio = &chip->dio;
    bool released = dio->pulling && !dio->wants_low;
    if (released && dio->rise_time && tm16_dout_input(chip) != TM16_HIGH) {
        dio->recover_at = chip->now + dio->rise_time;
    }
    dio->pulling = dio->wants_low;
    dio->switch_at = TM16_NEVER;
    tm16_check_contention(chip);
}

/* At STB rise the chip lets go at once [assumed]. */
void tm16_dio_let_go(tm16_chip *chip) {
    chip->dio.wants_low = false;
    switch_output(chip);
    tm16_reschedule(chip);
    emit(chip, TM16_ON_DIO, 0, 0);
}

tm16_time tm16_dio_due(const tm16_dio_pad *dio) {
    return least(dio->switch_at, least(dio->recover_at, dio->input_at));
}

void tm16_dio_run(tm16_chip *chip) {
    tm16_dio_pad *dio = &chip->dio;
    if (dio->recover_at == chip->now) {
        dio->recover_at = TM16_NEVER;
    }
    if (dio->input_at == chip->now) {
        see_input(chip, true);
    }
    if (dio->switch_at == chip->now) {
        switch_output(chip);
    }
    emit(chip, TM16_ON_DIO, 0, 0);
}
