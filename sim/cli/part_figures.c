/* Puts a part's row into words. */
#include "cli/part_figures.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "base/numbers.h"
#include "base/strings.h"
#include "base/units.h"

static const char *source_of(const tm16_part *part, unsigned which) {
    if (part->assumed & which) {
        return "assumed";
    }
    return part->from_sister & which ? "sister part" : DATASHEET;
}

PRINTF_LIKE(4, 5)
static void add_figure(figure_list *list, const char *label, const char *source, const char *format,
                       ...) {
    figure *item = &list->items[list->count++];
    *item = (figure){label, "", source};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(item->value, sizeof item->value, format, arguments);
    va_end(arguments);
}

static void describe_oscillator(const tm16_part *part, figure_list *list) {
    uint32_t percent = (100 * (part->osc_max_hz - part->osc_hz) + part->osc_hz / 2) / part->osc_hz;
    add_figure(list, "Oscillator", source_of(part, TM16_FIGURE_OSC), "%s",
               hertz_text(part->osc_hz).text);
    add_figure(list, "Its range", source_of(part, TM16_FIGURE_OSC_RANGE), "±%" PRIu32 "%%",
               percent);
    add_figure(list, "Ticks a step", source_of(part, TM16_FIGURE_STEP), "%d", part->step_ticks);
}

static void describe_display(const tm16_part *part, figure_list *list) {
    char modes[80] = "";
    for (unsigned i = 0; i < COUNT_OF(part->modes); i++) {
        const tm16_mode *mode = &part->modes[i];
        char size[16] = "";
        append(size, sizeof size, "%d×%u", mode->grids, count_bits(mode->segs));
        if (mode->grids && !has_bit(part->modes_for_reset, i) && !strstr(modes, size)) {
            append_item(modes, sizeof modes, size);
        }
    }
    add_figure(list, "RAM bytes", DATASHEET, "%d", part->ram_bytes);
    add_figure(list, "Grids×segments", DATASHEET, "%s", modes);
    add_figure(list, "Grids at power-on", source_of(part, TM16_FIGURE_RESET_MODE), "%d",
               part->modes[part->reset_mode].grids);
    add_figure(list, "A repeated mode", source_of(part, TM16_FIGURE_MODE_REPEAT), "%s",
               part->has_mode_command ? "does nothing" : "no mode command");
}

static void describe_keys(const tm16_part *part, figure_list *list) {
    char keys[sizeof list->items->value] = "";
    if (part->strobes) {
        append(keys, sizeof keys, "%d×%d", part->strobes - part->ks_skipped,
               part->k_lines - part->k_skipped);
    }
    if (part->k_skipped || part->ks_skipped) {
        append(keys, sizeof keys, " from K%d/KS%d", part->k_skipped + 1, part->ks_skipped + 1);
    }
    if (part->has_keyint) {
        append_item(keys, sizeof keys, "KEYINT");
    }
    if (part->mode_stops_key_scan) {
        append_item(keys, sizeof keys, "stopped by a mode change");
    }
    if (part->key_scan_starts_stopped) {
        append_item(keys, sizeof keys, "stopped at power-on");
    }
    add_figure(list, "Keys (KS×K)", DATASHEET, "%s", *keys ? keys : "none");
    add_figure(list, "Key bytes", DATASHEET, "%u", tm16_key_bytes(part));
}

static short_text pullup_text(uint32_t ohms) {
    return ohms ? ohms_text(ohms) : (short_text){"none"};
}

static short_text two_times(tm16_time first, tm16_time second) {
    short_text out = time_text(first);
    append_item(out.text, sizeof out.text, time_text(second).text);
    return out;
}

static void add_stated(figure_list *list, const char *label, short_text value) {
    add_figure(list, label, DATASHEET, "%s", value.text);
}

static void describe_bus(const tm16_part *part, figure_list *list) {
    const tm16_time *limit = part->limit;
    short_text period = {"no limit"};
    if (limit[TM16_RULE_CLK_PERIOD]) {
        period = time_text(limit[TM16_RULE_CLK_PERIOD]);
    }
    short_text read_wait = {"none"};
    short_text delays = {"never"};
    if (part->strobes) {
        read_wait = time_text(limit[TM16_RULE_READ_WAIT]);
        delays = two_times(part->pull_delay, part->release_delay);
    }
    short_text pulses = time_text(limit[TM16_RULE_CLK_LOW]);
    if (limit[TM16_RULE_CLK_HIGH] != limit[TM16_RULE_CLK_LOW]) {
        pulses = two_times(limit[TM16_RULE_CLK_LOW], limit[TM16_RULE_CLK_HIGH]);
    }
    add_stated(list, "CLK low, high", pulses);
    add_stated(list, "CLK period", period);
    add_stated(list, "Setup, hold", two_times(limit[TM16_RULE_SETUP], limit[TM16_RULE_HOLD]));
    add_stated(list, "STB high, CLK to STB",
               two_times(limit[TM16_RULE_STB_HIGH], limit[TM16_RULE_CLK_TO_STB]));
    add_stated(list, "Read wait", read_wait);
    add_stated(list, "DIO pulls, lets go", delays);
    add_figure(list, "High from", DATASHEET, "%d%% of VDD", part->high_percent);
    add_figure(list, "Pull-up on DIO",
               part->electrical.assumed & TM16_ASSUMED_PULLUP ? "assumed" : DATASHEET, "%s",
               pullup_text(part->dio_pullup_ohms).text);
}

static figure_list list_logic(const tm16_part *part) {
    figure_list list = {0};
    describe_oscillator(part, &list);
    describe_display(part, &list);
    describe_keys(part, &list);
    describe_bus(part, &list);
    return list;
}

static void add_rating(figure_list *list, const char *label, const char *source,
                       uint32_t millionths, const char *unit) {
    if (millionths) {
        add_figure(list, label, source, "%s %s", fixed_text(millionths, 3).text, unit);
    } else {
        add_figure(list, label, source, "not given");
    }
}

static figure_list list_electrical(const tm16_part *part) {
    const tm16_electrical *figures = &part->electrical;
    const char *supply = figures->assumed & TM16_ASSUMED_SUPPLY ? "assumed" : DATASHEET;
    const char *source = figures->assumed & TM16_ASSUMED_CURRENTS ? "assumed" : DATASHEET;
    figure_list list = {0};
    add_figure(&list, "Supply", supply, "%s to %s", volts_text(figures->least_uv).text,
               volts_text(figures->most_uv).text);
    add_figure(&list, "Low up to", source, "%d%% of VDD", figures->low_percent);
    add_figure(&list, "Input, at most", source, "VDD + %s",
               volts_text(figures->over_supply_uv).text);
    add_rating(&list, "SEG at VDD - 2 V", source, figures->seg_ua_at_2v, "mA");
    add_rating(&list, "SEG at VDD - 3 V", source, figures->seg_ua_at_3v, "mA");
    add_rating(&list, "SEG, at most", source, figures->most_seg_ua, "mA");
    add_rating(&list, "GRID, at most", source, figures->most_grid_ua, "mA");
    add_rating(&list, "Dissipation, at most", source, figures->most_uw, "mW");
    add_rating(&list, "Idle current, at most", source, figures->idle_ua, "mA");
    add_rating(&list, "DIO sinks, at least", source, figures->dio_sink_ua, "mA");
    add_stated(&list, "Pull-up on CLK", pullup_text(part->clk_pullup_ohms));
    add_stated(&list, "Pull-up on STB", pullup_text(part->stb_pullup_ohms));
    return list;
}

/* What a part file leaves as it was is only known of the other part. */
static figure_list with_sources(const tm16_part *part, figure_list (*make)(const tm16_part *)) {
    figure_list list = make(part);
    if (!part->like) {
        return list;
    }
    figure_list other = make(part->like);
    for (size_t i = 0; i < list.count; i++) {
        bool is_the_same = strcmp(list.items[i].value, other.items[i].value) == 0;
        list.items[i].source = is_the_same ? part->summary : "part file";
    }
    return list;
}

figure_list describe_part(const tm16_part *part) { return with_sources(part, list_logic); }

figure_list describe_electrical(const tm16_part *part) {
    return with_sources(part, list_electrical);
}
