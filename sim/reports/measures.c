/* The estimate of currents and power, and a captured scan, as text and as JSON. */
#include "reports/reports.h"

#include "base/strings.h"
#include "config/names.h"

#define TYPICAL "estimated from the datasheet's typical figures"

/* Thousandths of a unit, to one place. */
static short_text milli_number(uint32_t millionths) {
    return fixed_text((millionths + 50ULL) / 100, 1);
}

static bool currents_are_assumed(const session *run) {
    return session_config(run)->part->electrical.assumed & TM16_ASSUMED_CURRENTS;
}

static const char *basis_of(const session *run) {
    return currents_are_assumed(run) ? "estimated from the typical figures of a sister part"
                                     : TYPICAL;
}

static void put_load_row(FILE *out, const char *label, uint32_t value, uint32_t limit,
                         const char *unit) {
    fprintf(out, "  %-22s%8s %s", label, milli_number(value).text, unit);
    if (limit) {
        fprintf(out, "   maximum %s %s", milli_number(limit).text, unit);
    }
    fputc('\n', out);
}

void report_power(FILE *out, const session *run, text_style style) {
    const tm16_electrical *figures = &session_config(run)->part->electrical;
    tm16_peak_load peak = tm16_get_peak_load(run->chip);
    const tm16_circuit *circuit = &peak.by_power.circuit;
    if (!circuit->supply_uv) {
        return;
    }
    fputc('\n', out);
    put_coloured(out, style, BOLD, "power");
    fprintf(out, ", %s\n  %s supply, %s LEDs, ", basis_of(run), volts_text(circuit->supply_uv).text,
            volts_text(circuit->led_drop_uv).text);
    if (circuit->resistor_ohms) {
        fprintf(out, "%s in each SEG", ohms_text(circuit->resistor_ohms).text);
    } else {
        fputs("no resistors", out);
    }
    if (!peak.by_power.led_ua) {
        fputs("; no LED draws current\n", out);
        return;
    }
    fprintf(out, "; heaviest at %s, with %d lit at %d/16\n", session_time_text(run, peak.time).text,
            circuit->lit, circuit->duty);
    put_load_row(out, "a grid, peak", peak.by_grid.grid_ua, figures->most_grid_ua, "mA");
    put_load_row(out, "the supply, mean", peak.by_power.mean_supply_ua, 0, "mA");
    put_load_row(out, "each LED, mean", peak.by_power.mean_led_ua, 0, "mA");
    put_load_row(out, "the chip's dissipation", peak.by_power.mean_chip_uw, figures->most_uw, "mW");
}

void report_power_json(json_writer *json, const session *run) {
    tm16_peak_load peak = tm16_get_peak_load(run->chip);
    const tm16_load *heaviest = &peak.by_power;
    json_open_object(json, "power");
    json_number(json, "supply_v", fixed_text(heaviest->circuit.supply_uv, 6).text);
    json_number(json, "peak_grid_ma", milli_number(peak.by_grid.grid_ua).text);
    json_number(json, "peak_chip_mw", milli_number(heaviest->mean_chip_uw).text);
    json_number(json, "second_chip_mw", milli_number(peak.second_uw).text);
    json_number(json, "mean_supply_ma", milli_number(heaviest->mean_supply_ua).text);
    json_number(json, "led_ma", milli_number(heaviest->led_ua).text);
    json_number(json, "mean_led_ma", fixed_text(heaviest->mean_led_ua, 3).text);
    report_json_time(json, "peak_ns", run, peak.time);
    json_text(json, "basis", basis_of(run));
    json_close_object(json);
}

static const struct {
    const char *label, *key;
} scan_rows[SCAN_FIGURES] = {
    [SCAN_OSC_HZ] = {"oscillator", "osc_hz"},    [SCAN_SLOT] = {"slot", "slot_ns"},
    [SCAN_CYCLE] = {"cycle", "cycle_ns"},        [SCAN_DUTY] = {"duty", "duty"},
    [SCAN_STROBE] = {"key strobe", "strobe_ns"}, [SCAN_ROUND] = {"key round", "round_ns"},
};

static short_text scan_number(scan_figure which, uint64_t value) {
    if (which == SCAN_OSC_HZ) {
        return fixed_text(value, 0);
    }
    return which == SCAN_DUTY ? fixed_text(value, 2) : fixed_text(whole_ns(value), NS_EXPONENT);
}

static short_text scan_text(scan_figure which, uint64_t value) {
    if (!value) {
        return (short_text){"-"};
    }
    if (which == SCAN_OSC_HZ) {
        return hertz_text(value);
    }
    if (which != SCAN_DUTY) {
        return rough_time_text(value);
    }
    short_text out = scan_number(which, value);
    append(out.text, sizeof out.text, "/16");
    return out;
}

void report_scan(FILE *out, const session *run, text_style style) {
    if (!run->scan) {
        return;
    }
    fputc('\n', out);
    put_coloured(out, style, BOLD, "scan               captured       model");
    fputc('\n', out);
    for (scan_figure which = 0; which < SCAN_FIGURES; which++) {
        fprintf(out, "  %-11s", scan_rows[which].label);
        put_on_the_right(out, scan_text(which, run->scan->measured[which]).text, 14);
        put_on_the_right(out, scan_text(which, run->scan->model[which]).text, 12);
        fputc('\n', out);
    }
    fprintf(out, "  The oscillator follows from the slot, at an assumed %d ticks a step.\n",
            session_config(run)->part->step_ticks);
}

static void put_scan_side(json_writer *json, const char *key, const uint64_t *values) {
    json_open_object(json, key);
    for (scan_figure which = 0; which < SCAN_FIGURES; which++) {
        if (values[which]) {
            json_number(json, scan_rows[which].key, scan_number(which, values[which]).text);
        } else {
            json_nothing(json, scan_rows[which].key);
        }
    }
    json_close_object(json);
}

void report_scan_json(json_writer *json, const session *run) {
    json_open_object(json, "scan");
    json_open_array(json, "pins");
    uint32_t pins = run->scan->pins;
    while (pins) {
        json_text(json, NULL, pin_text((tm16_pin)take_lowest_bit(&pins)).text);
    }
    json_close_array(json);
    put_scan_side(json, "measured", run->scan->measured);
    put_scan_side(json, "model", run->scan->model);
    json_close_object(json);
}
