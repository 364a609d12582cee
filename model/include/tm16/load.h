/* What lit LEDs draw. These are estimates from the datasheets' typical figures: real chips and LEDs
 * differ from them by tens of per cent. */
#ifndef TM16_LOAD_H
#define TM16_LOAD_H

#include <tm16/board.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TM16_USUAL_LED_DROP_UV = 2000000, TM16_MOST_SUPPLY_UV = 60000000 };

/* What an estimate depends on, besides the part. */
typedef struct tm16_circuit {
    uint32_t supply_uv, led_drop_uv, resistor_ohms;
    uint8_t lit, most_in_a_grid; /* LEDs */
    uint8_t fullest_grid;        /* from 1 */
    uint8_t grids, duty;
} tm16_circuit;

/* The means are over a cycle of the scan. */
typedef struct tm16_load {
    tm16_circuit circuit;
    uint32_t led_ua, mean_led_ua; /* in one LED */
    uint32_t grid_ua;             /* in the fullest grid, while it is on */
    uint32_t mean_supply_ua;      /* with the chip's own, where its sheet gives that */
    uint32_t mean_chip_uw;
} tm16_load;

typedef struct tm16_peak_load {
    tm16_load by_grid, by_power; /* of the pictures with the most of each */
    tm16_time time;              /* when the second of those was first shown */
    uint32_t second_uw;          /* the most power over any second */
} tm16_peak_load;

tm16_load tm16_estimate(const tm16_part *part, const tm16_circuit *circuit);

#ifdef __cplusplus
}
#endif
#endif
