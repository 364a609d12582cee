/* Numbers and quantities, parsed exactly: never through a float. */
#ifndef SIM_UNITS_H
#define SIM_UNITS_H

#include <tm16/types.h>

#include "base/error.h"

/* Powers of ten, from a unit to picoseconds. */
enum { NS_EXPONENT = 3, US_EXPONENT = 6, SECOND_EXPONENT = 12 };

/* digits × 10^exponent. Digits past the nineteenth are dropped. */
typedef struct decimal {
    uint64_t digits;
    int exponent;
    bool negative;
} decimal;

/* Reads "-1.5e-3" or "1,5" and moves `*text` past it. */
bool scan_decimal(const char **text, decimal *out);
/* |value| × 10^shift, to the nearest whole number; false on overflow. */
bool scale_decimal(decimal value, int shift, uint64_t *out);
/* The power of ten that turns "ms", "µs", "seconds" and so on into ps. */
bool time_unit_exponent(const char *unit, int *exponent);

/* Each takes the whole text, in any letter case, and sets an error with no place. */
bool parse_count(const char *text, uint64_t most, uint64_t *out, sim_error *error);
bool parse_time(const char *text, tm16_time *out, sim_error *error);
bool check_time_unit(const char *text, sim_error *error);
bool parse_signed_time(const char *text, int64_t *out, sim_error *error);
bool parse_hertz(const char *text, uint64_t least, uint64_t most, uint64_t *out, sim_error *error);
bool parse_ohms(const char *text, uint32_t *out, sim_error *error);
bool parse_femtofarads(const char *text, uint32_t *out, sim_error *error);
bool parse_microvolts(const char *text, int64_t *out, sim_error *error);
bool parse_supply(const char *text, uint32_t *microvolts, sim_error *error);
bool parse_microamperes(const char *text, uint32_t *out, sim_error *error);
bool parse_microwatts(const char *text, uint32_t *out, sim_error *error);

/* How long `count` periods last, to the nearest ps; TM16_NEVER past TM16_TIME_MAX. */
tm16_time periods_to_time(uint64_t count, uint64_t hertz);

/* How many whole periods fit in `time`. */
uint64_t time_to_periods(tm16_time time, uint64_t hertz);
/* Rounded down, so that an interval that misses its limit never prints as that limit. */
static inline tm16_time whole_ns(tm16_time time) { return time - time % TM16_NS(1); }

/* Returned by value, so that several can stand in one printf. */
typedef struct short_text {
    char text[48];
} short_text;

short_text time_text(tm16_time time);
/* To three figures, for a mean. */
short_text rough_time_text(tm16_time time);
/* Millionths as a number of per cent, to one place. */
short_text percent_text(uint32_t ppm);
short_text hertz_text(uint64_t hertz);
short_text ohms_text(uint64_t ohms);
/* To the nearest 10 mV: with the unit, and as a number of volts. */
short_text volts_text(int64_t microvolts);
short_text volts_number(int64_t microvolts);
/* value / 10^places, with no trailing zeros. */
short_text fixed_text(uint64_t value, int places);

#endif
