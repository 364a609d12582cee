/* Parsing numbers, times, frequencies and other quantities. */
#include "base/units.h"

#include <inttypes.h>
#include <string.h>
#include <tm16/load.h>

#include "base/strings.h"

#define NO_BREAK_SPACE "\u00A0"

/* Steps over a sign, and says whether it was a minus. */
static bool scan_sign(const char **text) {
    if (skip_character(text, '-')) {
        return true;
    }
    skip_character(text, '+');
    return false;
}

static void scan_exponent(const char **text, decimal *out) {
    enum { FAR_OUT_OF_RANGE = 10000 };
    if (**text != 'e' && **text != 'E') {
        return;
    }
    const char *at = *text + 1;
    bool negative = scan_sign(&at);
    if (!is_digit(*at)) {
        return;
    }
    int power = 0;
    for (; is_digit(*at); at++) {
        if (power < FAR_OUT_OF_RANGE) {
            power = 10 * power + (*at - '0');
        }
    }
    out->exponent += negative ? -power : power;
    *text = at;
}

static void add_digit(decimal *number, char digit, bool after_point) {
    const uint64_t nineteen_digits = 1000000000000000000ULL;
    if (number->digits < nineteen_digits) {
        number->digits = 10 * number->digits + (unsigned)(digit - '0');
        if (after_point) {
            number->exponent--;
        }
    } else if (!after_point) {
        number->exponent++;
    }
}

bool scan_decimal(const char **text, decimal *out) {
    const char *at = *text;
    *out = (decimal){.negative = scan_sign(&at)};
    bool has_digits = false;
    bool after_point = false;
    for (;; at++) {
        if (is_digit(*at)) {
            add_digit(out, *at, after_point);
            has_digits = true;
        } else if (!after_point && (*at == '.' || *at == ',')) {
            after_point = true;
        } else {
            break;
        }
    }
    if (!has_digits) {
        return false;
    }
    scan_exponent(&at, out);
    *text = at;
    return true;
}

bool scale_decimal(decimal value, int shift, uint64_t *out) {
    int exponent = value.exponent + shift;
    *out = value.digits;
    for (; exponent > 0 && *out; exponent--) {
        if (__builtin_mul_overflow(*out, 10U, out)) {
            return false;
        }
    }
    for (; exponent < 0 && *out; exponent++) {
        bool rounds_up = exponent == -1 && *out % 10 >= 5;
        *out /= 10;
        if (rounds_up) {
            ++*out;
        }
    }
    return true;
}

typedef struct unit_row {
    const char *names;
    int exponent;
} unit_row;

static bool find_unit(const unit_row *rows, const char *name, int *exponent) {
    for (; rows->names; rows++) {
        if (is_one_of(name, rows->names)) {
            *exponent = rows->exponent;
            return true;
        }
    }
    return false;
}

/* The micro sign and the Greek mu both occur, and upper-casing turns either into a capital mu. */
static const unit_row time_units[] = {
    {"s sec secs second seconds 秒", 12},
    {"ms msec millisecond milliseconds 毫秒", 9},
    {"us µs μs Μs usec µsec microsecond microseconds 微秒", 6},
    {"ns nsec nanosecond nanoseconds 纳秒", 3},
    {"ps picosecond picoseconds", 0},
    {"fs femtosecond femtoseconds", -3},
    {NULL, 0},
};

bool time_unit_exponent(const char *unit, int *exponent) {
    return find_unit(time_units, unit, exponent);
}

bool check_time_unit(const char *text, sim_error *error) {
    int exponent = 0;
    if (!time_unit_exponent(text, &exponent)) {
        return FAIL(error, "'%.40s' is not a unit of time" HELP "use s, ms, us, ns or ps", text);
    }
    return true;
}

/* Splits "1.5 kHz". A comma before three digits could be a point or a thousands mark: refused. */
static bool split_quantity(const char *text, decimal *value, const char **unit) {
    const char *comma = strchr(text, ',');
    if (comma && strspn(comma + 1, DIGITS) == 3 && text[0] != '0') {
        return false;
    }
    *unit = text;
    if (!scan_decimal(unit, value)) {
        return false;
    }
    for (;;) {
        if (**unit == ' ') {
            (*unit)++;
        } else if (starts_with(*unit, NO_BREAK_SPACE)) {
            *unit += strlen(NO_BREAK_SPACE);
        } else {
            return true;
        }
    }
}

static bool read_whole_number(const char *text, uint64_t *out) {
    *out = 0;
    for (const char *at = text; *at; at++) {
        if (!is_digit(*at) || __builtin_mul_overflow(*out, 10U, out)) {
            return false;
        }
        if (__builtin_add_overflow(*out, (unsigned)(*at - '0'), out)) {
            return false;
        }
    }
    return *text != '\0';
}

bool parse_count(const char *text, uint64_t most, uint64_t *out, sim_error *error) {
    if (!read_whole_number(text, out) || *out > most) {
        return FAIL(error, "'%.60s' is not a whole number from 0 to %" PRIu64, text, most);
    }
    return true;
}

/* The unit is `factor` × 10^`exponent` ps. */
static bool find_any_time_unit(const char *unit, int *exponent, unsigned *factor) {
    static const struct {
        const char *names;
        unsigned seconds;
    } long_units[] = {
        {"min mins minute minutes", 60}, {"h hour hours", 3600}, {"d day days", 86400}};
    for (size_t i = 0; i < COUNT_OF(long_units); i++) {
        if (is_one_of(unit, long_units[i].names)) {
            *exponent = SECOND_EXPONENT;
            *factor = long_units[i].seconds;
            return true;
        }
    }
    *factor = 1;
    return time_unit_exponent(unit, exponent);
}

static bool parse_magnitude(const char *text, decimal *value, tm16_time *out, sim_error *error) {
    const char *unit = NULL;
    if (!split_quantity(text, value, &unit)) {
        return FAIL(error,
                    "'%.60s' is not a time" HELP
                    "write it like 20ms or 1.5us, with no thousands marks",
                    text);
    }
    int exponent = 0;
    unsigned factor = 0;
    if (!find_any_time_unit(unit, &exponent, &factor)) {
        return FAIL(error, "the time '%.60s' has %s unit" HELP "add ps, ns, us, ms, s, min, h or d",
                    text, *unit ? "an unknown" : "no");
    }
    if (!scale_decimal(*value, exponent, out) || __builtin_mul_overflow(*out, factor, out) ||
        *out > TM16_TIME_MAX) {
        return FAIL(error, "'%.60s' is longer than the limit of 200 days", text);
    }
    return true;
}

bool parse_time(const char *text, tm16_time *out, sim_error *error) {
    decimal value;
    if (!parse_magnitude(text, &value, out, error)) {
        return false;
    }
    if (value.negative) {
        return FAIL(error, "the time '%.60s' is negative", text);
    }
    return true;
}

bool parse_signed_time(const char *text, int64_t *out, sim_error *error) {
    decimal value;
    tm16_time size = 0;
    if (!parse_magnitude(text, &value, &size, error)) {
        return false;
    }
    if (size > TM16_TIME_MAX / 2) {
        return FAIL(error, "'%.60s' is longer than the limit of 100 days", text);
    }
    *out = value.negative ? -(int64_t)size : (int64_t)size;
    return true;
}

enum { UNIT_REQUIRED = -1 };

/* With no unit the exponent is `bare`. */
static bool parse_quantity(const char *text, const unit_row *units, int bare, uint64_t *out) {
    decimal value;
    const char *unit = NULL;
    int exponent = bare;
    if (!split_quantity(text, &value, &unit) || value.negative) {
        return false;
    }
    if (!*unit && bare == UNIT_REQUIRED) {
        return false;
    }
    if (*unit && !find_unit(units, unit, &exponent)) {
        return false;
    }
    return scale_decimal(value, exponent, out);
}

bool parse_hertz(const char *text, uint64_t least, uint64_t most, uint64_t *out, sim_error *error) {
    static const unit_row units[] = {
        {"hz", 0}, {"khz k", 3}, {"mhz m", 6}, {"ghz g", 9}, {NULL, 0}};
    if (!parse_quantity(text, units, UNIT_REQUIRED, out)) {
        return FAIL(error, "'%.60s' is not a frequency" HELP "give it a unit, like 450kHz or 16MHz",
                    text);
    }
    if (*out < least || *out > most) {
        return FAIL(error, "'%.60s' is not between %s and %s", text, hertz_text(least).text,
                    hertz_text(most).text);
    }
    return true;
}

bool parse_ohms(const char *text, uint32_t *out, sim_error *error) {
    static const unit_row units[] = {
        {"r ohm ohms Ω \u2126", 0}, {"k kohm kΩ k\u2126", 3}, {"m mohm mΩ m\u2126", 6}, {NULL, 0}};
    char plain[32] = "";
    size_t digits = strspn(text, DIGITS);
    if (digits && digits < 9 && starts_with(text + digits, "k") &&
        is_digit(text[digits + 1])) { /* 4k7 */
        append(plain, sizeof plain, "%.*s.%.9sk", (int)digits, text, text + digits + 1);
    }
    uint64_t ohms = 0;
    if (!parse_quantity(*plain ? plain : text, units, 0, &ohms) || ohms < 1 || ohms > 10000000) {
        return FAIL(error,
                    "'%.60s' is not a resistance from 1 Ω to 10 MΩ" HELP
                    "write it like 10k, or none",
                    text);
    }
    *out = (uint32_t)ohms;
    return true;
}

bool parse_femtofarads(const char *text, uint32_t *out, sim_error *error) {
    static const unit_row units[] = {{"pf p", 3}, {"nf n", 6}, {"uf µf μf", 9}, {NULL, 0}};
    uint64_t size = 0;
    if (!same_text(text, "0") &&
        (!parse_quantity(text, units, UNIT_REQUIRED, &size) || size > 1000000000)) {
        return FAIL(error,
                    "'%.60s' is not a capacitance of up to 1 µF" HELP "give it a unit, like 100pF",
                    text);
    }
    *out = (uint32_t)size;
    return true;
}

bool parse_microvolts(const char *text, int64_t *out, sim_error *error) {
    static const unit_row units[] = {{"v", 6}, {"mv", 3}, {NULL, 0}};
    uint64_t size = 0;
    if (!parse_quantity(text, units, 6, &size) || size < 1 || size > 1000000000) {
        return FAIL(error, "'%.60s' is not a positive voltage" HELP "write it like 1.6V", text);
    }
    *out = (int64_t)size;
    return true;
}

bool parse_supply(const char *text, uint32_t *microvolts, sim_error *error) {
    static const unit_row units[] = {{"v", 6}, {"mv", 3}, {NULL, 0}};
    char plain[32] = "";
    if (is_digit(*text) && starts_with(text + 1, "v") && is_digit(text[2])) { /* 3V3 */
        append(plain, sizeof plain, "%c.%.9s", *text, text + 2);
    }
    uint64_t size = 0;
    if (!parse_quantity(*plain ? plain : text, units, 6, &size) || size < 100000 ||
        size > TM16_MOST_SUPPLY_UV) {
        return FAIL(error, "'%.60s' is not a voltage from 0.1 V to %s" HELP "write it like 3.3V",
                    text, volts_text(TM16_MOST_SUPPLY_UV).text);
    }
    *microvolts = (uint32_t)size;
    return true;
}

static bool parse_millionths(const char *text, const unit_row *units, uint32_t *out) {
    const uint64_t most = 2000000;
    uint64_t size = 0;
    if (!parse_quantity(text, units, UNIT_REQUIRED, &size) || size < 1 || size > most) {
        return false;
    }
    *out = (uint32_t)size;
    return true;
}

bool parse_microamperes(const char *text, uint32_t *out, sim_error *error) {
    static const unit_row units[] = {{"a", 6}, {"ma", 3}, {"ua µa μa", 0}, {NULL, 0}};
    return parse_millionths(text, units, out) ||
           FAIL(error, "'%.60s' is not a current of up to 2 A" HELP "write it like 30mA", text);
}

bool parse_microwatts(const char *text, uint32_t *out, sim_error *error) {
    static const unit_row units[] = {{"w", 6}, {"mw", 3}, {NULL, 0}};
    return parse_millionths(text, units, out) ||
           FAIL(error, "'%.60s' is not a power of up to 2 W" HELP "write it like 400mW", text);
}

/* Long division in steps of a million keeps the products in 64 bits for rates up to 10 THz. */
tm16_time periods_to_time(uint64_t count, uint64_t hertz) {
    const uint64_t million = 1000000;
    uint64_t seconds = count / hertz;
    if (seconds >= TM16_TIME_MAX / TM16_S(1)) {
        return TM16_NEVER;
    }
    uint64_t rest = count % hertz * million;
    uint64_t us = rest / hertz;
    uint64_t ps = (rest % hertz * million + hertz / 2) / hertz;
    return TM16_S(seconds) + us * million + ps;
}

uint64_t time_to_periods(tm16_time time, uint64_t hertz) {
    const uint64_t million = 1000000;
    uint64_t seconds = time / TM16_S(1);
    uint64_t us = time % TM16_S(1) / million;
    uint64_t ps = time % million;
    return seconds * hertz + (us * hertz + ps * hertz / million) / million;
}
