/* Board files. */
#ifndef SIM_BOARD_FILE_H
#define SIM_BOARD_FILE_H

#include <tm16/tm16.h>

#include "config/tree.h"

#define BOARD_KEYS                                                                                 \
    "name wiring digits segments colons leds keys key_isolation pullup capacitance stb clk "       \
    "supply "                                                                                      \
    "host_supply led_drop led_resistor"

typedef struct board_file {
    tm16_board board;
    const char *path;
    const tm16_part *part; /* that a shipped board is made for; else null */
    /* Where each pin, LED and key is first used; 0 if it is not. */
    uint32_t pin_line[TM16_PIN_COUNT];
    uint32_t led_line[TM16_MAX_GRIDS][TM16_MAX_SEGS];
    uint32_t key_line[TM16_MAX_KEYS];
} board_file;

/* The shipped board of this name, unless `path` is a file. NULL if that is not so. */
const board_file *board_by_name(arena *pool, const char *name, const char *path);
/* Each gives NULL on failure. The board lasts as long as the loader's pool, and the loader's path
 * may be a shipped board's name. */
const board_file *board_load(const loader *from);
const board_file *board_from_tree(const loader *from, const node *root);
/* Whether the part has every pin and key that the board uses. */
bool board_suits(const board_file *file, const tm16_part *part, sim_error *error);

/* board_leds.c */
bool board_read_leds(const loader *from, const node *root, board_file *file);

#endif
