/* A table's times: numbers with or without a unit, and dates. */
#include "captures/formats/table/csv.h"

#include <string.h>
#include <time.h>

#include "base/strings.h"

enum { MOST_DIGITS = 19 }; /* of a decimal */
#define MOST_SECONDS (1ULL << 40)

static bool take_number(const char **text, size_t most_digits, int *out) {
    size_t digits = strspn(*text, DIGITS);
    if (!digits || digits > most_digits) {
        return false;
    }
    for (*out = 0; is_digit(**text); ++*text) {
        *out = 10 * *out + (**text - '0');
    }
    return true;
}

/* A number, and then one of `marks`. */
static bool take_field(const char **text, size_t most_digits, const char *marks, int *out) {
    if (!take_number(text, most_digits, out)) {
        return false;
    }
    if (!**text || !strchr(marks, **text)) {
        return false;
    }
    ++*text;
    return true;
}

static bool take_zone(const char *text, int64_t *seconds) {
    if (!*text || same_text(text, "Z")) {
        return true;
    }
    bool is_west = skip_character(&text, '-');
    if (!is_west && !skip_character(&text, '+')) {
        return false;
    }
    int hours = 0;
    int minutes = 0;
    if (!take_number(&text, 4, &hours)) {
        return false;
    }
    if (skip_character(&text, ':')) {
        take_number(&text, 2, &minutes);
    } else if (hours >= 100) {
        minutes = hours % 100;
        hours /= 100;
    }
    int64_t offset = 3600LL * hours + 60LL * minutes;
    *seconds += is_west ? offset : -offset;
    return !*text;
}

static bool take_date(const char **text, struct tm *date) {
    if (!take_field(text, 4, "-/", &date->tm_year) || !take_field(text, 2, "-/", &date->tm_mon)) {
        return false;
    }
    return take_field(text, 2, "Tt ", &date->tm_mday);
}

static bool take_time_of_day(const char **text, struct tm *date, wide_time *seconds) {
    if (!take_field(text, 2, ":", &date->tm_hour) || !take_field(text, 2, ":", &date->tm_min)) {
        return false;
    }
    decimal value;
    if (!is_digit(**text) || !scan_decimal(text, &value)) {
        return false;
    }
    return csv_scale_time(value, SECOND_EXPONENT, seconds) && seconds->seconds <= 60;
}

/* The year and the month are as they are written. Counted from March, a year ends with its leap
 * day. */
static int64_t days_since_1970(const struct tm *date) {
    enum { DAYS_BEFORE_1970 = 719468 };
    int64_t months = 12LL * date->tm_year + date->tm_mon - 3;
    int64_t years = months / 12;
    int64_t leap_days = years / 4 - years / 100 + years / 400;
    int64_t in_whole_months = (153 * (months % 12) + 2) / 5;
    return 365 * years + leap_days + in_whole_months + date->tm_mday - 1 - DAYS_BEFORE_1970;
}

/* ISO 8601, or a time of day alone. */
static bool parse_wall_clock(const char *text, wide_time *out) {
    struct tm date = {.tm_year = 2000, .tm_mon = 1, .tm_mday = 1};
    bool has_date = strspn(text, DIGITS) == 4;
    if (has_date && !take_date(&text, &date)) {
        return false;
    }
    if (!take_time_of_day(&text, &date, out)) {
        return false;
    }
    out->seconds += 60 * (60 * (24 * days_since_1970(&date) + date.tm_hour) + date.tm_min);
    return take_zone(text, &out->seconds);
}

static wide_time negated(wide_time time) {
    if (!time.ps) {
        return (wide_time){-time.seconds, 0};
    }
    return (wide_time){-time.seconds - 1, TM16_S(1) - time.ps};
}

bool csv_scale_time(decimal value, int exponent, wide_time *out) {
    decimal whole = value;
    decimal part = {0};
    int places = SECOND_EXPONENT - exponent - value.exponent; /* digits below one second */
    if (places > 0) {
        uint64_t one_second = UINT64_MAX;
        scale_decimal((decimal){1, LESSER(places, MOST_DIGITS), false}, 0, &one_second);
        whole = (decimal){value.digits / one_second, SECOND_EXPONENT - exponent, false};
        part = (decimal){value.digits % one_second, value.exponent, false};
    }
    uint64_t seconds = 0;
    if (!scale_decimal(whole, exponent - SECOND_EXPONENT, &seconds) || seconds >= MOST_SECONDS) {
        return false;
    }
    if (!scale_decimal(part, exponent, &out->ps)) {
        return false;
    }
    out->seconds = (int64_t)(seconds + out->ps / TM16_S(1));
    out->ps %= TM16_S(1);
    if (value.negative) {
        *out = negated(*out);
    }
    return true;
}

bool csv_looks_like_time(const char *cell) {
    wide_time time;
    sim_error ignored;
    return csv_parse_time(&(csv){.has_unit = true}, cell, &time, &ignored);
}

static bool parse_date(const char *cell, wide_time *out, sim_error *error) {
    if (!parse_wall_clock(cell, out)) {
        return FAIL(error,
                    "'%.40s' is not a time" HELP
                    "write it like 0.0015, 1.5e-3 or 1500us, with no thousands marks",
                    cell);
    }
    return true;
}

bool csv_parse_time(const csv *table, const char *cell, wide_time *out, sim_error *error) {
    decimal value;
    const char *unit = cell;
    int exponent = table->unit_exponent;
    if (!scan_decimal(&unit, &value)) {
        return parse_date(cell, out, error);
    }
    if (*unit) {
        skip_character(&unit, ' ');
        if (!time_unit_exponent(unit, &exponent)) {
            return parse_date(cell, out, error);
        }
    } else if (!table->has_unit && value.digits) {
        return FAIL(error,
                    "the times have no unit" HELP
                    "put one in the header, like \"time [us]\", or give it with --time-unit");
    }
    if (!csv_scale_time(value, exponent, out)) {
        return FAIL(error, "the time '%.40s' is out of range", cell);
    }
    return true;
}
