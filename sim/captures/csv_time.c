/* A table's times: numbers, dates, and the grid of samples that they lie on. */
#include "captures/csv.h"

#include <string.h>
#include <time.h>

#include "base/strings.h"

/* Reads digits, then one of `marks` if any are given. */
static bool take_field(const char **text, size_t most_digits, const char *marks, int *out) {
    size_t digits = strspn(*text, "0123456789");
    if (!digits || digits > most_digits ||
        (marks && (!(*text)[digits] || !strchr(marks, (*text)[digits])))) {
        return false;
    }
    for (*out = 0; is_digit(**text); ++*text) {
        *out = 10 * *out + (**text - '0');
    }
    *text += marks != NULL;
    return true;
}

static bool take_zone(const char *text, int64_t *seconds) {
    if (!*text || same_text(text, "Z")) {
        return true;
    }
    int sign = *text == '-' ? -1 : 1;
    int hours = 0;
    int minutes = 0;
    if (!strchr("+-", *text++) || !take_field(&text, 4, NULL, &hours)) {
        return false;
    }
    if (*text == ':') {
        text++;
        take_field(&text, 2, NULL, &minutes);
    } else if (hours >= 100) {
        minutes = hours % 100;
        hours /= 100;
    }
    *seconds -= sign * (3600LL * hours + 60LL * minutes);
    return !*text;
}

/* ISO 8601, or a time of day alone. */
static bool parse_wall_clock(const char *text, wide_time *out) {
    struct tm date = {.tm_year = 2000, .tm_mon = 1, .tm_mday = 1};
    if (strspn(text, "0123456789") == 4 &&
        !(take_field(&text, 4, "-/", &date.tm_year) && take_field(&text, 2, "-/", &date.tm_mon) &&
          take_field(&text, 2, "Tt ", &date.tm_mday))) {
        return false;
    }
    decimal seconds;
    if (!take_field(&text, 2, ":", &date.tm_hour) || !take_field(&text, 2, ":", &date.tm_min) ||
        !is_digit(*text) || !scan_decimal(&text, &seconds) || !csv_scale_time(seconds, 12, out) ||
        out->seconds > 60) {
        return false;
    }
    date.tm_year -= 1900;
    date.tm_mon--;
    out->seconds += timegm(&date);
    return take_zone(text, &out->seconds);
}

bool csv_scale_time(decimal value, int exponent, wide_time *out) {
    decimal whole = value;
    decimal part = {0};
    int places = 12 - exponent - value.exponent; /* digits below one second */
    if (places > 0) {
        uint64_t one_second = UINT64_MAX;
        scale_decimal((decimal){1, places < 19 ? places : 19, false}, 0, &one_second);
        whole = (decimal){value.digits / one_second, 12 - exponent, false};
        part = (decimal){value.digits % one_second, value.exponent, false};
    }
    uint64_t seconds = 0;
    if (!scale_decimal(whole, exponent - 12, &seconds) || seconds >> 40 ||
        !scale_decimal(part, exponent, &out->ps)) {
        return false;
    }
    out->seconds = (int64_t)(seconds + out->ps / TM16_S(1));
    out->ps %= TM16_S(1);
    if (value.negative) {
        out->seconds = -out->seconds - (out->ps > 0);
        out->ps = (TM16_S(1) - out->ps) % TM16_S(1);
    }
    return true;
}

bool csv_looks_like_time(const char *cell) {
    wide_time time;
    sim_error ignored;
    return csv_parse_time(&(csv){.has_unit = true}, cell, &time, &ignored);
}

bool csv_parse_time(const csv *table, const char *cell, wide_time *out, sim_error *error) {
    decimal value;
    const char *unit = cell;
    int exponent = table->unit_exponent;
    if (scan_decimal(&unit, &value) &&
        (!*unit || time_unit_exponent(unit + (*unit == ' '), &exponent))) {
        if (!*unit && !table->has_unit && value.digits) {
            return FAIL(error,
                        "the times have no unit" HELP
                        "put one in the header, like \"time [us]\", or give it with --time-unit");
        }
        return csv_scale_time(value, exponent, out) ||
               FAIL(error, "the time '%.40s' is out of range", cell);
    }
    return parse_wall_clock(cell, out) ||
           FAIL(error,
                "'%.40s' is not a time" HELP
                "write it like 0.0015, 1.5e-3 or 1500us, with no thousands marks",
                cell);
}

static uint64_t common_divisor(uint64_t a, uint64_t b) {
    while (b) {
        uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The first and last rows mark where the export was cut, and need not be on the grid. So the
 * second is the anchor, and each time counts only once another follows it. */
void grid_add(grid *spacing, tm16_time time) {
    if (spacing->count == 1) {
        spacing->anchor = time;
    } else if (spacing->count > 2) {
        uint64_t offset = spacing->pending - spacing->anchor;
        spacing->divisor = common_divisor(offset, spacing->divisor);
        if (spacing->count - 3 < COUNT_OF(spacing->recent)) {
            spacing->recent[spacing->count - 3] = offset;
        }
    }
    spacing->pending = time;
    spacing->count++;
}

static bool rounds_from(const grid *spacing, uint64_t megahertz) {
    const uint64_t period = 1000000; /* of 1 MHz in ps; offsets are scaled up to match */
    uint64_t slack = spacing->divisor * megahertz;
    if (4 * slack > period || period % slack == 0) {
        return false;
    }
    for (size_t i = 0; i < spacing->count - 3 && i < COUNT_OF(spacing->recent); i++) {
        uint64_t rest = spacing->recent[i] % period * megahertz % period;
        if (rest > slack && period - rest > slack) {
            return false;
        }
    }
    return true;
}

/* At 24 MHz and the like, printed times are rounded, and their divisor is only the last digit. */
tm16_time grid_period(const grid *spacing) {
    static const uint16_t megahertz[] = {3, 6, 12, 16, 24, 32, 48, 64, 72, 80, 96, 120, 160, 400};
    for (size_t i = 0; spacing->count >= 24 && spacing->divisor &&
                       spacing->divisor <= TM16_NS(10) && i < COUNT_OF(megahertz);
         i++) {
        if (rounds_from(spacing, megahertz[i])) {
            return 1000000U / megahertz[i];
        }
    }
    return spacing->divisor;
}
