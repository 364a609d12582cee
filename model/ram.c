/* Display RAM and its address counter. A byte is unknown from power-on until it is written. */
#include "blocks.h"

/* Knuth's MMIX generator; only its top byte is used, which is the well-mixed one. */
void tm16_ram_scramble(tm16_display_ram *ram) {
    for (size_t i = 0; i < TM16_MAX_RAM; i++) {
        ram->fill_state = ram->fill_state * 6364136223846793005ULL + 1442695040888963407ULL;
        ram->bytes[i] = (uint8_t)(ram->fill_state >> 56);
    }
}

void tm16_ram_write(tm16_chip *chip, unsigned byte) {
    unsigned address = chip->registers.address;
    if (address >= chip->config.part->ram_bytes) {
        return;
    }
    chip->display_changed |= tm16_ram(chip, (int)address) != (int)byte;
    chip->ram.bytes[address] = (uint8_t)byte;
    chip->ram.known |= (uint16_t)(1U << address);
    if (!chip->registers.fixed_address) {
        chip->registers.address++;
    }
}

unsigned tm16_ram_word(const tm16_display_ram *ram, unsigned grid) {
    const uint8_t *pair = &ram->bytes[(size_t)2 * grid];
    return pair[0] | (unsigned)pair[1] << 8;
}

unsigned tm16_ram_known_bits(const tm16_display_ram *ram, unsigned grid) {
    unsigned pair = (unsigned)ram->known >> 2 * grid;
    return (pair & 1 ? 0x00FFU : 0) | (pair & 2 ? 0xFF00U : 0);
}

int tm16_ram_cell(const tm16_chip *chip, int address) {
    return (unsigned)address < chip->config.part->ram_bytes ? chip->ram.bytes[address] : -1;
}

int tm16_ram(const tm16_chip *chip, int address) {
    int cell = tm16_ram_cell(chip, address);
    return cell >= 0 && chip->ram.known >> address & 1 ? cell : -1;
}
