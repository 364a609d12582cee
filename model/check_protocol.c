/* The rules about commands, data and who drives DIO. Each runs before the chip acts. */
#include "blocks.h"

static bool host_drive_known(const tm16_chip *chip) {
    return chip->config.dio_source != TM16_DIO_RECORDED_WIRE;
}

void tm16_check_idle_clock(tm16_chip *chip) {
    if (chip->protocol.stb_low_from_start && chip->powered && !chip->config.running) {
        tm16_raise(chip, TM16_RULE_NO_STROBE_EDGE, 0);
        chip->protocol.stb_low_from_start = false;
    }
}

void tm16_check_floating(tm16_chip *chip) {
    if (tm16_dio_floats(chip) && host_drive_known(chip)) {
        tm16_raise_once_a_frame(chip, TM16_RULE_DIO_FLOATING, 0);
    }
}

void tm16_check_written_bit(tm16_chip *chip) {
    if (input_level(chip, TM16_DIO) < TM16_Z) {
        return;
    }
    if (input_level(chip, TM16_DIO) == TM16_X) {
        tm16_raise(chip, TM16_RULE_UNKNOWN_LEVEL, TM16_DIO);
    }
    tm16_check_floating(chip);
}

void tm16_check_key_bit(tm16_chip *chip) {
    unsigned bytes = tm16_key_bytes(chip->config.part);
    if (chip->serial.key_rises / 8 >= bytes) {
        tm16_raise_once_a_frame(chip, TM16_RULE_READ_OVERRUN, bytes);
    } else if (input_level(chip, TM16_DIO) < TM16_Z && host_drive_known(chip)) {
        tm16_raise_once_a_frame(chip, TM16_RULE_DIO_NOT_RELEASED, input_level(chip, TM16_DIO));
    }
    tm16_check_floating(chip);
}

void tm16_check_key_bytes(tm16_chip *chip, uint64_t bytes) {
    if (!bytes || host_drive_known(chip)) {
        return;
    }
    uint64_t impossible = bytes & ~tm16_key_latch_bytes(chip->config.part, UINT32_MAX);
    if (impossible) {
        unsigned first = bytes >> lowest_bit(impossible) / 8 * 8 & 0xFF;
        tm16_raise_once_a_frame(chip, TM16_RULE_READ_IMPOSSIBLE, first);
    }
}

void tm16_check_contention(tm16_chip *chip) {
    bool contending =
        chip->dio.pulling && input_level(chip, TM16_DIO) == TM16_HIGH && host_drive_known(chip);
    if (contending && !chip->protocol.contending) {
        tm16_raise(chip, TM16_RULE_DIO_CONTENTION, 0);
    }
    chip->protocol.contending = contending;
}

/* With no board given, any bit that reaches a pin may have an LED on it. */
static void check_shown_ram(tm16_chip *chip) {
    const tm16_mode *mode = present_mode(chip);
    bool wiring_known = chip->config.board != tm16_default_board();
    for (unsigned grid = 0; grid < mode->grids; grid++) {
        unsigned shown = wiring_known ? mode->segs & chip->wired[grid] : mode->segs;
        unsigned unknown = shown & ~tm16_ram_known_bits(&chip->ram, grid);
        if (unknown) {
            tm16_raise(chip, TM16_RULE_UNINIT_RAM, 2 * grid + lowest_bit(unknown) / 8);
            return;
        }
    }
}

void tm16_check_command(tm16_chip *chip, unsigned command) {
    unsigned kind = command >> 6;
    chip->protocol.after_address = kind == COMMAND_ADDRESS;
    if (!tm16_command_allowed(chip->config.part, command)) {
        tm16_raise(chip, TM16_RULE_BAD_COMMAND, command);
    }
    if (kind == COMMAND_DATA && command & DATA_TEST) {
        tm16_raise(chip, TM16_RULE_TEST_MODE, command);
    }
    if (command & (kind == COMMAND_MODE ? 0x3C : 0x30)) {
        tm16_raise(chip, TM16_RULE_RESERVED_BITS, command);
    }
    if (kind == COMMAND_CONTROL) {
        chip->protocol.off_by_command = !(command & CONTROL_ON);
        if (command & CONTROL_ON && !chip->registers.on && !chip->config.running) {
            check_shown_ram(chip);
        }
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

void tm16_check_frame_end(tm16_chip *chip) {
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

void tm16_check_run_end(tm16_chip *chip) {
    if (first_data(chip, 0) >= 0 && !chip->registers.on && !chip->protocol.off_by_command &&
        !chip->config.running) {
        tm16_raise(chip, TM16_RULE_DISPLAY_LEFT_OFF, 0);
    }
    int hidden = first_data(chip, 2 * tm16_grids(chip));
    if (hidden >= 0) {
        tm16_raise(chip, TM16_RULE_HIDDEN_DATA, (unsigned)hidden / 2 + 1);
    }
}
