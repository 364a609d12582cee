/* The serial interface: bytes in on CLK rises, key bits out on CLK falls, low bit first. */
#include "checks/seam.h"
#include "chip/blocks.h"

static unsigned key_bits(const tm16_chip *chip) { return 8 * tm16_key_bytes(chip->config.part); }

/* The first bit of a byte ends up lowest. */
static void shift_in(tm16_shift_register *serial, bool high) {
    serial->shift = (uint8_t)(serial->shift >> 1 | high << 7);
}

void tm16_serial_start(tm16_chip *chip) {
    chip->serial = (tm16_shift_register){.in_frame = true, .frames = chip->serial.frames + 1};
    emit(chip, TM16_ON_FRAME_START, chip->serial.frames, 0);
}

NOINLINE static void take_byte(tm16_chip *chip) {
    tm16_shift_register *serial = &chip->serial;
    emit(chip, TM16_ON_WRITE, serial->bytes, serial->shift);
    serial->bytes++;
    if (serial->bytes == 1) {
        tm16_check_command(chip, serial->shift);
        tm16_decode(chip, serial->shift);
    } else {
        tm16_check_data(chip);
        tm16_ram_write(chip, serial->shift);
    }
    tm16_check_byte_taken(chip);
}

/* A recording whose DIO is z at every key bit holds no answer, so the chip's own stands in. That is
 * known only after the last key bit, which is why the key bytes are reported together. */
NOINLINE static void report_key_bytes(tm16_chip *chip) {
    const tm16_shift_register *serial = &chip->serial;
    bool unanswered = chip->config.dio_source != TM16_DIO_HOST && !serial->key_answered;
    uint64_t bytes = unanswered ? serial->key_data : serial->key_seen;
    uint64_t whole_bytes = serial->key_rises / 8;
    for (unsigned i = 0; i < whole_bytes; i++) {
        emit(chip, TM16_ON_READ, i, byte_at(bytes, i));
    }
    uint64_t seen = bytes & low_bits(8 * whole_bytes);
    uint64_t sent = serial->key_data & low_bits(serial->key_rises);
    tm16_check_key_bytes(chip, seen, sent);
}

void tm16_serial_flush_keys(tm16_chip *chip) {
    if (chip->serial.reading && chip->serial.key_rises < key_bits(chip)) {
        report_key_bytes(chip);
    }
}

/* A clock past the last key byte. */
static void take_extra_bit(tm16_chip *chip) {
    tm16_shift_register *serial = &chip->serial;
    serial->key_rises++;
    if (serial->key_rises % 8 == 0) {
        emit(chip, TM16_ON_READ, serial->key_rises / 8 - 1, serial->shift);
    }
}

static void take_key_bit(tm16_chip *chip) {
    tm16_shift_register *serial = &chip->serial;
    tm16_level input = tm16_dout_input(chip);
    tm16_level seen = input;
    if (chip->config.dio_source == TM16_DIO_HOST) {
        seen = tm16_peek_dout(chip);
    }
    bool high = seen != TM16_LOW;
    shift_in(serial, high);
    if (serial->key_rises >= key_bits(chip)) {
        take_extra_bit(chip);
        return;
    }
    if (input != TM16_Z) {
        serial->key_answered = true;
    }
    if (high) {
        serial->key_seen |= 1ULL << serial->key_rises;
    }
    serial->key_rises++;
    if (serial->key_rises == key_bits(chip)) {
        report_key_bytes(chip);
    }
}

void tm16_serial_clk_rise(tm16_chip *chip) {
    tm16_shift_register *serial = &chip->serial;
    if (serial->reading) {
        take_key_bit(chip);
        return;
    }
    shift_in(serial, chip->dio.input_high);
    serial->bits++;
    if (serial->bits == 8) {
        serial->bits = 0;
        take_byte(chip);
    }
}

void tm16_serial_clk_fall(tm16_chip *chip) {
    tm16_shift_register *serial = &chip->serial;
    if (!serial->reading) {
        return;
    }
    uint64_t bit = serial->key_falls;
    serial->key_falls++;
    bool is_zero = bit < key_bits(chip) && !has_bit(serial->key_data, bit);
    tm16_dio_output(chip, is_zero);
}

static unsigned bits_left_over(const tm16_shift_register *serial) {
    if (serial->reading) {
        return serial->key_rises % 8;
    }
    return serial->bits;
}

bool tm16_serial_sending_key_bit(const tm16_chip *chip) {
    return chip->serial.key_falls >= 1 && chip->serial.key_falls <= key_bits(chip);
}

void tm16_serial_stop(tm16_chip *chip) {
    tm16_shift_register *serial = &chip->serial;
    tm16_serial_flush_keys(chip);
    tm16_dio_let_go(chip);
    emit(chip, TM16_ON_FRAME_END, serial->frames, bits_left_over(serial));
    *serial = (tm16_shift_register){.frames = serial->frames};
    if (chip->display_changed) {
        chip->display_changed = false;
        tm16_check_picture(chip);
        emit(chip, TM16_ON_DISPLAY, 0, 0);
    }
}
