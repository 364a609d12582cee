/* STB and CLK, on lines that a resistor may pull up; and the rise time of any serial line. */
#include "checks/seam.h"
#include "chip/blocks.h"

/* A typical MCU's weak pull-up [assumed]; it counts only where the line has no other. */
enum { HOST_PULLUP_OHMS = 50000 };

static uint64_t in_parallel(uint64_t a, uint64_t b) {
    if (a && b) {
        return greatest(a * b / (a + b), 1);
    }
    return a + b;
}

uint64_t tm16_fitted_pullup_ohms(const tm16_chip *chip, tm16_pin pin) {
    const tm16_part *part = chip->config.part;
    const tm16_board *board = chip->config.board;
    if (pin == TM16_DIO) {
        return in_parallel(part->dio_pullup_ohms, board->pullup_ohms);
    }
    uint64_t built_in = pin == TM16_STB ? part->stb_pullup_ohms : part->clk_pullup_ohms;
    return in_parallel(built_in, board->lines[pin].pullup_ohms);
}

/* In two halves, so that the product cannot overflow. */
static uint64_t millionths_of(uint64_t value, uint64_t count) {
    const uint64_t million = 1000000;
    uint64_t from_whole = value / million * count;
    uint64_t from_rest = value % million * count / million;
    return from_whole + from_rest;
}

/* A recorded wire has its rise time in it already. */
tm16_time tm16_rise_time(const tm16_chip *chip, tm16_pin pin, bool host_pullup,
                         uint32_t capacitance_ff) {
    if (chip->config.dio_source == TM16_DIO_RECORDED_WIRE) {
        return 0;
    }
    uint64_t ohms = tm16_fitted_pullup_ohms(chip, pin);
    if (!ohms && host_pullup) {
        ohms = HOST_PULLUP_OHMS;
    }
    return millionths_of(ohms * capacitance_ff, chip->config.part->rise_milli_rc);
}

void tm16_pads_size(tm16_chip *chip) {
    tm16_input_pads *pads = &chip->pads;
    pads->watched = tm16_host_level_is_wrong(chip);
    for (tm16_pin pin = TM16_STB; pin <= TM16_CLK; pin++) {
        uint32_t capacitance = chip->config.board->lines[pin].capacitance_ff;
        pads->rise_time[pin] = tm16_rise_time(chip, pin, pads->host_pullup[pin], capacitance);
        if (capacitance) {
            pads->watched = true;
        }
    }
}

void tm16_set_host_line_pullup(tm16_chip *chip, tm16_pin pin, bool on) {
    if ((unsigned)pin <= TM16_CLK && chip->pads.host_pullup[pin] != on) {
        chip->pads.host_pullup[pin] = on;
        tm16_pads_size(chip);
    }
}

void tm16_set_levels_measured(tm16_chip *chip, bool measured) {
    chip->pads.measured = measured;
    tm16_pads_size(chip);
}

static bool release_line(tm16_chip *chip, tm16_pin pin, tm16_level before) {
    tm16_input_pads *pads = &chip->pads;
    if (!tm16_fitted_pullup_ohms(chip, pin) && !pads->host_pullup[pin]) {
        emit(chip, TM16_ON_FLOAT, pin, 0);
    }
    if (before != TM16_LOW || !pads->rise_time[pin]) {
        return before == TM16_LOW;
    }
    pads->high_at[pin] = chip->now + pads->rise_time[pin];
    tm16_reschedule(chip);
    return false;
}

/* The host has changed the pin's level. True if the chip sees an edge now. */
NOINLINE bool tm16_pad_input(tm16_chip *chip, tm16_pin pin, tm16_level before) {
    tm16_level level = input_level(chip, pin);
    if (level == TM16_Z) {
        return release_line(chip, pin, before);
    }
    if (chip->pads.high_at[pin] == TM16_NEVER) {
        return before == TM16_LOW || level == TM16_LOW;
    }
    chip->pads.high_at[pin] = TM16_NEVER;
    tm16_reschedule(chip);
    if (level == TM16_LOW) {
        tm16_check_lost_pulse(chip, pin);
    }
    return level != TM16_LOW;
}

tm16_time tm16_pads_due(const tm16_chip *chip) {
    const tm16_time *high_at = chip->pads.high_at;
    return least(tm16_dio_due(&chip->dio), least(high_at[TM16_STB], high_at[TM16_CLK]));
}
