/* The first byte of a frame. */
#include "checks/seam.h"
#include "chip/blocks.h"

static bool data_command_allowed(const tm16_part *part, unsigned command) {
    if (command & DATA_FORBIDDEN) {
        return false;
    }
    if (command & DATA_READ) {
        return part->strobes > 0;
    }
    return true;
}

bool tm16_command_allowed(const tm16_part *part, unsigned command) {
    switch (kind_of(command)) {
    case COMMAND_MODE:
        return tm16_part_has_mode(part, mode_of(command));
    case COMMAND_DATA:
        return data_command_allowed(part, command);
    default:
        return true;
    }
}

static void set_mode(tm16_chip *chip, uint8_t mode) {
    tm16_registers *registers = &chip->registers;
    if (mode != registers->mode) {
        registers->mode = mode;
        if (registers->mode_known) {
            registers->on = false;
            chip->keys.stopped = chip->config.part->mode_stops_key_scan;
        }
        chip->keys.samples = 0;
        chip->display_changed = true;
        tm16_mux_restart(chip);
    }
    if (registers->on && (chip->config.readings & TM16_MODE_REPEAT_BLANKS)) {
        registers->on = false;
        chip->display_changed = true;
    }
    registers->mode_known = true;
}

static void set_data(tm16_chip *chip, unsigned command) {
    chip->registers.fixed_address = command & DATA_FIXED;
    chip->registers.read_mode = command & DATA_READ;
    if (chip->registers.read_mode) {
        chip->serial.reading = true;
        chip->serial.key_data = tm16_key_latch_bytes(chip->config.part, chip->keys.latch);
        tm16_check_key_read(chip);
    }
}

static void set_control(tm16_chip *chip, unsigned command) {
    tm16_registers *registers = &chip->registers;
    bool on = command & CONTROL_ON;
    uint8_t brightness = brightness_of(command);
    if (on != registers->on || brightness != registers->brightness) {
        chip->display_changed = true;
    }
    registers->on = on;
    registers->brightness = brightness;
    if (on) {
        chip->keys.stopped = false;
    }
}

void tm16_decode(tm16_chip *chip, unsigned command) {
    if (!tm16_command_allowed(chip->config.part, command)) {
        return;
    }
    switch (kind_of(command)) {
    case COMMAND_MODE:
        set_mode(chip, mode_of(command));
        break;
    case COMMAND_DATA:
        set_data(chip, command);
        break;
    case COMMAND_CONTROL:
        set_control(chip, command);
        break;
    default: /* COMMAND_ADDRESS, as two bits leave no other */
        chip->registers.address = address_of(command);
        break;
    }
}
