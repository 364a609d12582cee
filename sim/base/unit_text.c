/* Times, frequencies and shares, as reports write them. */
#include "base/units.h"

#include <inttypes.h>
#include <tm16/rules.h>

#include "base/strings.h"

short_text time_text(tm16_time time) {
    short_text out;
    tm16_format_time(time, out.text, sizeof out.text);
    return out;
}

short_text rough_time_text(tm16_time time) {
    tm16_time last_figure = 1;
    while (time / last_figure >= 1000) {
        last_figure *= 10;
    }
    return time_text((time + last_figure / 2) / last_figure * last_figure);
}

short_text percent_text(uint32_t ppm) { return fixed_text((ppm + 500) / 1000, 1); }

short_text fixed_text(uint64_t value, int places) {
    uint64_t scale = 1;
    for (; places && value % 10 == 0; places--) {
        value /= 10;
    }
    for (int i = 0; i < places; i++) {
        scale *= 10;
    }
    short_text out = {""};
    append(out.text, sizeof out.text, "%" PRIu64, value / scale);
    if (places) {
        append(out.text, sizeof out.text, ".%0*" PRIu64, places, value % scale);
    }
    return out;
}

static short_text with_prefix(uint64_t value, const char *unit) {
    static const char *const prefixes[] = {"", "k", "M", "G"};
    size_t prefix = 0;
    for (uint64_t rest = value; rest >= 1000 && prefix + 1 < COUNT_OF(prefixes); rest /= 1000) {
        prefix++;
    }
    short_text out = fixed_text(value, 3 * (int)prefix);
    append(out.text, sizeof out.text, " %s%s", prefixes[prefix], unit);
    return out;
}

short_text hertz_text(uint64_t hertz) { return with_prefix(hertz, "Hz"); }
short_text ohms_text(uint64_t ohms) { return with_prefix(ohms, "Ω"); }

short_text volts_number(int64_t microvolts) {
    const uint64_t hundredth = 10000;
    uint64_t size = microvolts < 0 ? -(uint64_t)microvolts : (uint64_t)microvolts;
    uint64_t hundredths = (size + hundredth / 2) / hundredth;
    short_text out = {""};
    if (microvolts < 0 && hundredths) {
        append(out.text, sizeof out.text, "-");
    }
    append(out.text, sizeof out.text, "%s", fixed_text(hundredths, 2).text);
    return out;
}

short_text volts_text(int64_t microvolts) {
    short_text out = volts_number(microvolts);
    append(out.text, sizeof out.text, " V");
    return out;
}
