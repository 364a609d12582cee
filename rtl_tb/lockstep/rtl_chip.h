/* A Verilated tm16_part, for C. */
#ifndef RTL_CHIP_H
#define RTL_CHIP_H

#include <tm16/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rtl_chip {
    /* Into the Verilated model. */
    uint8_t *reset_n, *osc, *stb, *clk, *dio, *k;
    uint8_t *dio_pull, *grid_n, *keyint, *ram, *readings;
    uint16_t *seg;
    void *model;
    void (*eval)(void *model);
    void (*destroy)(void *model);
} rtl_chip;

/* `name` is a part's, or a planted fault's. False if this program has no such model. */
bool rtl_open(rtl_chip *chip, const char *name);
/* Writes the line counts of every model that was opened; false in a build that does not count. */
bool rtl_write_coverage(const char *path);

/* The K lines for the present SEG pins, with `keys` conducting. */
static inline uint8_t rtl_k_lines(const rtl_chip *chip, uint32_t keys) {
    uint32_t lines = 0;
    for (unsigned segs = *chip->seg; keys && segs; segs >>= 1, keys >>= TM16_MAX_K) {
        lines |= segs & 1 ? keys : 0;
    }
    return lines & 7;
}

static inline void rtl_tick(const rtl_chip *chip, uint32_t keys) {
    *chip->osc = 1;
    chip->eval(chip->model);
    *chip->osc = 0;
    *chip->k = rtl_k_lines(chip, keys);
    chip->eval(chip->model);
}

#ifdef __cplusplus
}
#endif
#endif
