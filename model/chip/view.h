/* What the checkers and the board may ask of the chip. Nothing here changes it. */
#ifndef TM16_CHIP_VIEW_H
#define TM16_CHIP_VIEW_H

#include <tm16/tm16.h>

#include "chip/commands.h"
#include "common/hints.h"

BEGIN_PRIVATE

static inline tm16_level input_level(const tm16_chip *chip, tm16_pin pin) {
    return TM16_LEVEL_OF(chip->inputs, pin);
}

static inline const tm16_mode *present_mode(const tm16_chip *chip) {
    return &chip->config.part->modes[chip->registers.mode];
}

bool tm16_command_allowed(const tm16_part *part, unsigned command);
/* A grid's two bytes, and the bits of them that have been written. `grid` counts from 0. */
unsigned tm16_ram_word(const tm16_display_ram *ram, unsigned grid);
unsigned tm16_ram_known_bits(const tm16_display_ram *ram, unsigned grid);
/* The bytes of a key read, with byte 0 lowest. Keys that the part lacks are left out. */
uint64_t tm16_key_latch_bytes(const tm16_part *part, uint32_t keys);
bool tm16_dio_has_pullup(const tm16_chip *chip);
/* The part's and the board's on STB, CLK or DIO, together; 0 if there is neither. */
uint64_t tm16_fitted_pullup_ohms(const tm16_chip *chip, tm16_pin pin);

END_PRIVATE
#endif
