/* The rules about commands, data and who drives DIO. Each runs before the chip acts. */
#include "checks/checkers.h"

static bool host_drive_known(const tm16_chip *chip) {
    return chip->config.dio_source != TM16_DIO_RECORDED_WIRE;
}

/* Whether the host's own drive is known, and is on the wire that the chip answers on. */
static bool host_shares_the_answer(const tm16_chip *chip) {
    return host_drive_known(chip) && !chip->config.separate_dout;
}

static bool answer_is_recorded(const tm16_chip *chip) {
    return chip->config.dio_source != TM16_DIO_HOST && !host_shares_the_answer(chip);
}

static bool is_driven(tm16_level level) { return level == TM16_LOW || level == TM16_HIGH; }

void tm16_check_preset(tm16_chip *chip) {
    chip->protocol.stb_low_from_start = input_level(chip, TM16_STB) == TM16_LOW;
}

void tm16_protocol_reset(tm16_chip *chip) {
    chip->protocol = (tm16_protocol_checker){0};
    tm16_check_preset(chip);
}

void tm16_check_idle_clock(tm16_chip *chip) {
    tm16_protocol_checker *check = &chip->protocol;
    if (!chip->powered) {
        return;
    }
    if (check->stb_low_from_start && !chip->config.running) {
        tm16_raise(chip, TM16_RULE_NO_STROBE_EDGE, 0);
        check->stb_low_from_start = false;
    }
    if (input_level(chip, TM16_STB) == TM16_X && !check->clocked_with_x) {
        tm16_raise(chip, TM16_RULE_UNKNOWN_LEVEL, TM16_STB);
        check->clocked_with_x = true;
    }
}

void tm16_check_stb_level(tm16_chip *chip, tm16_level level) {
    chip->protocol.clocked_with_x = false;
    if (level == TM16_X && chip->serial.in_frame) {
        tm16_raise(chip, TM16_RULE_UNKNOWN_LEVEL, TM16_STB);
    }
}

void tm16_check_clk_unknown(tm16_chip *chip) {
    tm16_raise(chip, TM16_RULE_UNKNOWN_LEVEL, TM16_CLK);
}

void tm16_protocol_frame_start(tm16_chip *chip) { chip->protocol.dio_moved = false; }

void tm16_check_dio_drive(tm16_chip *chip) { chip->protocol.dio_moved = true; }

void tm16_protocol_answer_read(tm16_chip *chip) {
    if (tm16_peek_dout(chip) == TM16_Z && !answer_is_recorded(chip)) {
        tm16_raise_once_a_frame(chip, TM16_RULE_DIO_FLOATING, 0);
    }
}

void tm16_protocol_written_bit(tm16_chip *chip) {
    tm16_level level = input_level(chip, TM16_DIO);
    if (is_driven(level)) {
        return;
    }
    if (level == TM16_X) {
        tm16_raise(chip, TM16_RULE_UNKNOWN_LEVEL, TM16_DIO);
    } else if (!tm16_dio_has_pullup(chip) && host_drive_known(chip)) {
        tm16_raise_once_a_frame(chip, TM16_RULE_DIO_FLOATING, 0);
    }
}

void tm16_protocol_key_bit(tm16_chip *chip) {
    unsigned bytes = tm16_key_bytes(chip->config.part);
    tm16_level level = input_level(chip, TM16_DIO);
    if (chip->serial.key_rises / 8 >= bytes) {
        tm16_raise_once_a_frame(chip, TM16_RULE_READ_OVERRUN, bytes);
    } else if (is_driven(level) && host_shares_the_answer(chip)) {
        tm16_raise_once_a_frame(chip, TM16_RULE_DIO_NOT_RELEASED, level);
    }
    tm16_protocol_answer_read(chip);
}

/* FF is a line that nothing pulled low, whichever bits the datasheet leaves open. */
static bool is_ruled_out(const tm16_part *part, unsigned byte, unsigned stray_bits) {
    return byte == 0xFF || (stray_bits & ~(unsigned)part->open_key_bits);
}

/* It names the first byte that is ruled out, or else the first with a stray bit. */
void tm16_protocol_key_bytes(tm16_chip *chip, uint64_t bytes) {
    if (!bytes || !answer_is_recorded(chip)) {
        return;
    }
    const tm16_part *part = chip->config.part;
    uint64_t strays = bytes & ~tm16_key_latch_bytes(part, UINT32_MAX);
    if (!strays) {
        return;
    }
    if (!tm16_first_in_frame(chip, TM16_RULE_READ_IMPOSSIBLE)) {
        return;
    }
    tm16_finding finding = tm16_finding_now(chip, TM16_RULE_READ_IMPOSSIBLE, 0);
    finding.severity = TM16_WARNING;
    for (unsigned i = 0; i < TM16_MAX_KEY_BYTES; i++) {
        unsigned byte = byte_at(bytes, i);
        unsigned stray_bits = byte_at(strays, i);
        if (is_ruled_out(part, byte, stray_bits)) {
            finding.severity = TM16_ERROR;
            finding.detail = byte;
            break;
        }
        if (stray_bits && !finding.detail) {
            finding.detail = byte;
        }
    }
    tm16_record(chip, &finding);
}

void tm16_check_contention(tm16_chip *chip) {
    bool host_high = input_level(chip, TM16_DIO) == TM16_HIGH && host_shares_the_answer(chip);
    bool contending = chip->dio.pulling && host_high;
    if (contending && !chip->protocol.contending) {
        tm16_raise(chip, TM16_RULE_DIO_CONTENTION, 0);
    }
    chip->protocol.contending = contending;
}

static void check_shown_ram(tm16_chip *chip) {
    const tm16_mode *mode = present_mode(chip);
    for (unsigned grid = 0; grid < tm16_grids_on_pins(chip->config.part, mode->grids); grid++) {
        unsigned shown = mode->segs & chip->wired[grid];
        unsigned unknown = shown & ~tm16_ram_known_bits(&chip->ram, grid);
        if (unknown) {
            unsigned address = 2 * grid + lowest_bit(unknown) / 8;
            tm16_raise(chip, TM16_RULE_UNINIT_RAM, address);
            return;
        }
    }
}

static void check_control(tm16_chip *chip, unsigned command) {
    bool on = command & CONTROL_ON;
    chip->protocol.off_by_command = !on;
    bool switches_on = on && !chip->registers.on;
    if (switches_on && !chip->config.running) {
        check_shown_ram(chip);
    }
}

void tm16_check_command(tm16_chip *chip, unsigned command) {
    command_kind kind = kind_of(command);
    chip->protocol.after_address = kind == COMMAND_ADDRESS;
    if (!tm16_command_allowed(chip->config.part, command)) {
        tm16_raise(chip, TM16_RULE_BAD_COMMAND, command);
    }
    if (kind == COMMAND_DATA && (command & DATA_TEST)) {
        tm16_raise(chip, TM16_RULE_TEST_MODE, command);
    }
    if (unused_bits_of(command)) {
        tm16_raise(chip, TM16_RULE_RESERVED_BITS, command);
    }
    if (kind == COMMAND_CONTROL) {
        check_control(chip, command);
    }
}

void tm16_check_data(tm16_chip *chip) {
    unsigned address = chip->registers.address;
    if (!chip->protocol.after_address) {
        tm16_raise_once_a_frame(chip, TM16_RULE_DATA_WITHOUT_ADDRESS, address);
    }
    if (chip->registers.read_mode) {
        tm16_raise_once_a_frame(chip, TM16_RULE_WRITE_IN_READ_MODE, address);
    }
    if (address >= chip->config.part->ram_bytes) {
        tm16_raise(chip, TM16_RULE_ADDRESS_RANGE, address);
    }
}

void tm16_protocol_frame_end(tm16_chip *chip) {
    bool always_released = !chip->protocol.dio_moved && input_level(chip, TM16_DIO) == TM16_Z;
    if (chip->serial.bytes && always_released && host_drive_known(chip)) {
        tm16_raise(chip, TM16_RULE_DIO_UNDRIVEN, 0);
    }
    if (chip->serial.bits) {
        tm16_raise(chip, TM16_RULE_PARTIAL_BYTE, chip->serial.bits);
    }
    chip->protocol.stb_low_from_start = false;
    chip->protocol.raised_in_frame = 0;
}

/* The first address at or after `from` that holds a known 1 bit, or -1. */
static int first_data(const tm16_chip *chip, int from) {
    for (int address = from; address < TM16_MAX_RAM; address++) {
        if (tm16_ram(chip, address) > 0) {
            return address;
        }
    }
    return -1;
}

void tm16_protocol_finish(tm16_chip *chip) {
    bool has_data = first_data(chip, 0) >= 0;
    bool off_unasked = !chip->registers.on && !chip->protocol.off_by_command;
    if (has_data && off_unasked && !chip->config.running) {
        tm16_raise(chip, TM16_RULE_DISPLAY_LEFT_OFF, 0);
    }
    unsigned grids = tm16_grids_on_pins(chip->config.part, present_mode(chip)->grids);
    int hidden = first_data(chip, 2 * (int)grids);
    if (hidden >= 0) {
        unsigned grid = (unsigned)hidden / 2 + 1;
        tm16_raise(chip, TM16_RULE_HIDDEN_DATA, grid);
    }
}
