/* Sorting command bytes into kinds, and putting them in words. */
#include "session/commands.h"

#include "base/strings.h"

command_kind command_kind_of(unsigned command) {
    unsigned high_half = command & 0xF0;
    unsigned either_addressing = command & ~(unsigned)FIXED_ADDRESS_BIT;
    if (high_half == FIRST_ADDRESS) {
        return ADDRESS_COMMAND;
    }
    if (high_half == DISPLAY_OFF) {
        return CONTROL_COMMAND;
    }
    if (either_addressing == READ_KEYS) {
        return READ_COMMAND;
    }
    return either_addressing == WRITE_DATA ? WRITE_COMMAND : OTHER_COMMAND;
}

bool command_makes_sense(unsigned command, uint64_t bytes) {
    command_kind kind = command_kind_of(command);
    if (kind == ADDRESS_COMMAND || kind == READ_COMMAND) {
        return true;
    }
    bool is_a_mode = command <= MODE_BITS;
    return bytes == 1 && (kind != OTHER_COMMAND || is_a_mode);
}

/* Twice the largest RAM, and the command. Memory chips on SPI have longer frames. */
enum { LONGEST_SENSIBLE_FRAME = 2 * TM16_MAX_RAM + 1 };

bool works_on_a_chip(unsigned command, uint64_t bytes) {
    if (!bytes || bytes > LONGEST_SENSIBLE_FRAME) {
        return false;
    }
    return command_makes_sense(command, bytes) || command_kind_of(command) == WRITE_COMMAND;
}

unsigned reverse_bits(unsigned byte) {
    byte = (byte & 0x0F) << 4 | (byte & 0xF0) >> 4;
    byte = (byte & 0x33) << 2 | (byte & 0xCC) >> 2;
    return (byte & 0x55) << 1 | (byte & 0xAA) >> 1;
}

static const char *data_command_text(const tm16_part *part, unsigned command) {
    bool reads = command & READ_BIT;
    if (command & FORBIDDEN_BIT || (reads && !part->strobes)) {
        return "forbidden data command";
    }
    if (reads) {
        return "read keys";
    }
    return command & FIXED_ADDRESS_BIT ? "write, fixed address" : "write, auto-increment";
}

short_text command_text(const tm16_part *part, unsigned command) {
    short_text out = {""};
    const tm16_mode *mode = &part->modes[command & MODE_BITS];
    if (command >= FIRST_ADDRESS) {
        append(out.text, sizeof out.text, "address %02X", command & ADDRESS_BITS);
    } else if (command >= DISPLAY_OFF) {
        append(out.text, sizeof out.text, "display %s, %u/16",
               command & DISPLAY_ON_BIT ? "on" : "off", tm16_pwm_duty(command & BRIGHTNESS_BITS));
    } else if (command >= WRITE_DATA) {
        append(out.text, sizeof out.text, "%s", data_command_text(part, command));
        if (command & TEST_MODE_BIT) {
            append(out.text, sizeof out.text, ", test mode");
        }
    } else if (tm16_part_has_mode(part, command & MODE_BITS)) {
        append(out.text, sizeof out.text, "mode %u grids × %u segments", mode->grids,
               count_bits(mode->segs));
    } else {
        append(out.text, sizeof out.text, "a mode that %s lacks", part->name);
    }
    return out;
}

uint32_t segs_in_mode(const tm16_part *part, unsigned grids) {
    const tm16_mode *mode = part->modes;
    while (mode->grids != grids) {
        mode++;
    }
    return mode->segs;
}
