/* The part table: everything in which one chip of the family differs from another. */
#ifndef TM16_PART_H
#define TM16_PART_H

#include <tm16/rules.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tm16_mode {
    uint8_t grids; /* 0: the part lacks this mode */
    uint16_t segs; /* the bits of a grid's word that reach a pin */
} tm16_mode;

/* Figures that may come from somewhere other than the part's own datasheet. */
enum {
    TM16_FIGURE_OSC = 1 << 0,
    TM16_FIGURE_OSC_RANGE = 1 << 1,
    TM16_FIGURE_STEP = 1 << 2,
    TM16_FIGURE_RESET_MODE = 1 << 3,
    TM16_FIGURE_MODE_REPEAT = 1 << 4 /* that repeating the mode leaves the display on */
};

/* Electrical figures that are tm1668-v1's, for want of the part's own, or else our guess. */
enum { TM16_ASSUMED_SUPPLY = 1 << 0, TM16_ASSUMED_CURRENTS = 1 << 1, TM16_ASSUMED_PULLUP = 1 << 2 };

/* A figure that the datasheet does not give is 0, and is then held against nothing. */
typedef struct tm16_electrical {
    uint32_t least_uv, most_uv;         /* the supply's operating range */
    uint32_t over_supply_uv;            /* how far above the supply an input may go */
    uint32_t seg_ua_at_2v;              /* what a SEG typically sources at VDD - 2 V */
    uint32_t seg_ua_at_3v;              /* and at VDD - 3 V */
    uint32_t most_seg_ua, most_grid_ua; /* absolute maximums */
    uint32_t most_uw;
    uint32_t idle_ua;     /* from the supply with the display off, at most */
    uint32_t dio_sink_ua; /* at 0.4 V, at least */
    uint8_t low_percent;  /* of VDD, up to which an input is low */
    unsigned assumed;     /* TM16_ASSUMED_ bits */
} tm16_electrical;

typedef struct tm16_part {
    const char *name;
    const char *summary;

    uint32_t osc_hz, osc_min_hz, osc_max_hz;
    uint8_t step_ticks;

    uint8_t ram_bytes;
    bool has_mode_command;
    uint8_t reset_mode;
    tm16_mode modes[4];

    uint8_t k_lines, strobes;
    uint8_t key_bit[2][TM16_MAX_K]; /* a key's bit in its byte: [odd or even KS][K line] */
    bool has_keyint;
    bool mode_stops_key_scan;

    tm16_time limit[TM16_INTERVAL_COUNT]; /* minimums by rule; 0 where there is none */
    tm16_time pull_delay, release_delay;  /* from CLK fall to DIO */
    uint32_t dio_pullup_ohms;             /* 0: none */

    unsigned from_sister, assumed; /* TM16_FIGURE_ bits */

    uint8_t open_key_bits;  /* of a key byte: no key, yet not promised to be 0 */
    uint8_t high_percent;   /* of VDD, from which an input is high */
    uint16_t rise_milli_rc; /* how long a released line takes to get there, in RC / 1000 */

    /* Zero is a TM1668's way for each of these. */
    uint8_t k_skipped, ks_skipped; /* lines at the start that have no pin: 1 if K2 is the first */
    uint8_t key_bytes;             /* if a read gives more than the strobes need */
    bool scans_in_two_cycles;      /* though one cycle would hold its strobes */
    bool key_scan_starts_stopped;
    uint8_t grid_pins;       /* if it scans grids that have none */
    uint8_t modes_for_reset; /* a bit for each mode that no command selects */
    uint32_t clk_pullup_ohms, stb_pullup_ohms;
    tm16_electrical electrical;
    const char *packages, *pins; /* the pins' names from pin 1, with spaces between; or NULL */

    const char *file;             /* of a part that a user describes; else NULL */
    const struct tm16_part *like; /* the one of the table that it started from */
} tm16_part;

/* The first this many of the table are what "all" means. */
enum { TM16_FIRST_PARTS = 9 };

/* By name, in any letter case; NULL if there is none. */
const tm16_part *tm16_find_part(const char *name);
/* NULL past the last. */
const tm16_part *tm16_part_at(size_t index);
/* For a name that is not in the table, it writes which part to try or why none will do, as
 * terminated text cut to `size`. False if it knows no such chip, and could only list the table. */
bool tm16_suggest_part(const char *name, char *out, size_t size);

/* Whether a mode command with these two low bits selects anything. */
bool tm16_part_has_mode(const tm16_part *part, unsigned code);
/* How many of that many scanned grids reach a pin. */
unsigned tm16_grids_on_pins(const tm16_part *part, unsigned grids);
bool tm16_part_has_pin(const tm16_part *part, tm16_pin pin);
bool tm16_part_has_key(const tm16_part *part, int k, int ks);
/* The sixteenths of a slot that a brightness of 0 to 7 gives. */
unsigned tm16_pwm_duty(unsigned brightness);
/* How many cycles of the scan it takes to latch the keys: 1 or 2. */
unsigned tm16_cycles_a_round(const tm16_part *part);
/* How many bytes a key read gives. */
unsigned tm16_key_bytes(const tm16_part *part);
/* The keys that byte `index` of a key read names, as a TM16_KEY_INDEX mask. */
uint32_t tm16_keys_in_byte(const tm16_part *part, unsigned index, unsigned byte);

#ifdef __cplusplus
}
#endif
#endif
