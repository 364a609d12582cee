/* A part file's oscillator, timing and electrical figures. */
#include "config/part_file.h"

#include <tm16/state.h>

#include "base/units.h"
#include "config/quantities.h"

enum { MOST_STEP_TICKS = 64 };
#define LONGEST_LIMIT TM16_MS(1)

void mark_as_given(tm16_part *part, unsigned figure) {
    part->assumed &= ~figure;
    part->from_sister &= ~figure;
}

static bool read_rate(const loader *from, const node *at, uint32_t *out) {
    uint64_t hertz = *out;
    if (at && !read_hertz(from, at, TM16_OSC_MIN_HZ, TM16_OSC_MAX_HZ, &hertz)) {
        return false;
    }
    *out = (uint32_t)hertz;
    return true;
}

/* A range that is not given keeps the other part's spread. */
bool part_read_oscillator(const loader *from, const node *root, tm16_part *part) {
    const node *osc = field_of(root, "osc");
    const node *slowest = field_of(root, "osc_min");
    const node *fastest = field_of(root, "osc_max");
    const node *step = field_of(root, "step_ticks");
    const tm16_part *like = part->like;
    if (!read_rate(from, osc, &part->osc_hz)) {
        return false;
    }
    part->osc_min_hz = (uint32_t)((uint64_t)like->osc_min_hz * part->osc_hz / like->osc_hz);
    part->osc_max_hz = (uint32_t)((uint64_t)like->osc_max_hz * part->osc_hz / like->osc_hz);
    if (!read_rate(from, slowest, &part->osc_min_hz) ||
        !read_rate(from, fastest, &part->osc_max_hz)) {
        return false;
    }
    if (part->osc_min_hz > part->osc_hz || part->osc_max_hz < part->osc_hz) {
        return FAIL_NODE(from, part->osc_min_hz > part->osc_hz ? slowest : fastest,
                         "the oscillator's %s is outside this range" HELP "give 'osc' too",
                         hertz_text(part->osc_hz).text);
    }
    mark_as_given(part, osc ? TM16_FIGURE_OSC : 0);
    mark_as_given(part, slowest && fastest ? TM16_FIGURE_OSC_RANGE : 0);
    mark_as_given(part, step ? TM16_FIGURE_STEP : 0);
    return read_small_count(from, step, 1, MOST_STEP_TICKS, &part->step_ticks);
}

static bool read_short_time(const loader *from, const node *at, tm16_time least, tm16_time *out) {
    if (!at) {
        return true;
    }
    if (!read_time_value(from, at, out)) {
        return false;
    }
    if (*out < least || *out > LONGEST_LIMIT) {
        return FAIL_NODE(from, at, "'%.60s' is not from %s to %s" HELP "check its unit", at->text,
                         time_text(least).text, time_text(LONGEST_LIMIT).text);
    }
    return true;
}

/* The limits go by their rules' names, in the rules' order. */
bool part_read_timing(const loader *from, const node *at, tm16_part *part) {
    static const char *const limits[] = {"clk_low", "clk_high", "clk_period", "setup",
                                         "hold",    "stb_high", "clk_to_stb", "read_wait"};
    if (!read_map(from, at, "timing",
                  "clk_low clk_high clk_period setup hold stb_high clk_to_stb read_wait "
                  "pull_delay release_delay")) {
        return false;
    }
    for (size_t rule = 0; rule < COUNT_OF(limits); rule++) {
        if (!read_short_time(from, field_of(at, limits[rule]), 0, &part->limit[rule])) {
            return false;
        }
    }
    return read_short_time(from, field_of(at, "pull_delay"), TM16_NS(1), &part->pull_delay) &&
           read_short_time(from, field_of(at, "release_delay"), TM16_NS(1), &part->release_delay);
}

/* ln(1 / (1 - percent / 100)) in thousandths, by its series, so that no maths library is needed. */
static uint16_t rise_in_milli_rc(unsigned percent) {
    enum { TERMS = 200 };
    double sum = 0;
    double power = 1;
    for (int n = 1; n <= TERMS; n++) {
        power *= percent / 100.0;
        sum += power / n;
    }
    return (uint16_t)((2000 * sum + 1) / 2);
}

static bool read_levels(const loader *from, const node *at, tm16_part *part) {
    if (!read_small_count(from, field_of(at, "high_percent"), 30, 95, &part->high_percent) ||
        !read_small_count(from, field_of(at, "low_percent"), 5, 70,
                          &part->electrical.low_percent)) {
        return false;
    }
    if (part->electrical.low_percent >= part->high_percent) {
        return FAIL_NODE(from, at,
                         "a low, up to %d%% of VDD, is not under a high, from %d%%" HELP
                         "give both 'low_percent' and 'high_percent'",
                         part->electrical.low_percent, part->high_percent);
    }
    part->rise_milli_rc = rise_in_milli_rc(part->high_percent);
    return true;
}

static bool read_supply(const loader *from, const node *at, tm16_electrical *figures) {
    const node *least = field_of(at, "supply_min");
    const node *most = field_of(at, "supply_max");
    if (!read_microvolts(from, least, &figures->least_uv) ||
        !read_microvolts(from, most, &figures->most_uv)) {
        return false;
    }
    if (figures->least_uv > figures->most_uv) {
        return FAIL_NODE(from, least ? least : most,
                         "the supply's range runs from %s down to %s" HELP
                         "give both 'supply_min' and 'supply_max'",
                         volts_text(figures->least_uv).text, volts_text(figures->most_uv).text);
    }
    if (least && most) {
        figures->assumed &= ~(unsigned)TM16_ASSUMED_SUPPLY;
    }
    return true;
}

static bool read_currents(const loader *from, const node *at, tm16_electrical *figures) {
    const struct {
        const char *key;
        uint32_t *figure;
    } currents[] = {
        {"seg_current_2v", &figures->seg_ua_at_2v}, {"seg_current", &figures->seg_ua_at_3v},
        {"grid_max", &figures->most_grid_ua},       {"idle_current", &figures->idle_ua},
        {"dio_sink", &figures->dio_sink_ua},
    };
    for (size_t i = 0; i < COUNT_OF(currents); i++) {
        if (!read_microamperes(from, field_of(at, currents[i].key), currents[i].figure)) {
            return false;
        }
    }
    if (!figures->seg_ua_at_3v || figures->seg_ua_at_2v > figures->seg_ua_at_3v) {
        return FAIL_NODE(from, at,
                         "a SEG must source some current at VDD - 3 V, and no more at "
                         "VDD - 2 V" HELP
                         "give both 'seg_current' and 'seg_current_2v', which may be none");
    }
    return read_microwatts(from, field_of(at, "dissipation_max"), &figures->most_uw);
}

bool part_read_electrical(const loader *from, const node *at, tm16_part *part) {
    if (!read_map(from, at, "electrical",
                  "supply_min supply_max high_percent low_percent seg_current seg_current_2v "
                  "grid_max dissipation_max idle_current dio_sink dio_pullup clk_pullup "
                  "stb_pullup")) {
        return false;
    }
    if (!read_supply(from, at, &part->electrical) || !read_levels(from, at, part) ||
        !read_currents(from, at, &part->electrical)) {
        return false;
    }
    return read_ohms(from, field_of(at, "dio_pullup"), &part->dio_pullup_ohms) &&
           read_ohms(from, field_of(at, "clk_pullup"), &part->clk_pullup_ohms) &&
           read_ohms(from, field_of(at, "stb_pullup"), &part->stb_pullup_ohms);
}
