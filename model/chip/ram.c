/* Display RAM and its address counter. A byte is unknown from power-on until it is written. */
#include "chip/blocks.h"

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
    if (tm16_ram(chip, (int)address) != (int)byte) {
        chip->display_changed = true;
    }
    chip->ram.bytes[address] = (uint8_t)byte;
    chip->ram.known |= (uint16_t)(1U << address);
    if (chip->registers.fixed_address) {
        return;
    }
    chip->registers.address++;
    if (RARELY(chip->config.readings & TM16_ADDRESS_WRAPS)) {
        chip->registers.address %= chip->config.part->ram_bytes;
    }
}

unsigned tm16_ram_word(const tm16_display_ram *ram, unsigned grid) {
    const uint8_t *pair = &ram->bytes[(size_t)2 * grid];
    return pair[0] | (unsigned)pair[1] << 8;
}

unsigned tm16_ram_known_bits(const tm16_display_ram *ram, unsigned grid) {
    unsigned address = 2 * grid;
    unsigned bits = 0;
    if (has_bit(ram->known, address)) {
        bits |= 0x00FF;
    }
    if (has_bit(ram->known, address + 1)) {
        bits |= 0xFF00;
    }
    return bits;
}

int tm16_ram_cell(const tm16_chip *chip, int address) {
    if (address < 0 || address >= chip->config.part->ram_bytes) {
        return -1;
    }
    return chip->ram.bytes[address];
}

int tm16_ram(const tm16_chip *chip, int address) {
    int cell = tm16_ram_cell(chip, address);
    if (cell < 0 || !has_bit(chip->ram.known, (unsigned)address)) {
        return -1;
    }
    return cell;
}
