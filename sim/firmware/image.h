/* A firmware file, ELF or Intel HEX, as bytes in memory. */
#ifndef SIM_IMAGE_H
#define SIM_IMAGE_H

#include "base/error.h"

enum { FLASH_LIMIT = 384 << 10, EEPROM_LIMIT = 4096 };

typedef struct image {
    bool is_elf;
    char mcu[32]; /* if the file names it */
    uint32_t flash_size, eeprom_size;
    uint8_t flash[FLASH_LIMIT], eeprom[EEPROM_LIMIT]; /* FF where nothing is given */
    bool given[FLASH_LIMIT];
} image;

/* The caller frees it. NULL on failure. */
image *image_load(const char *path, sim_error *error);

#endif
