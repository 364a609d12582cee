/* One row for each part. No other code knows a part by its name. */
#include <tm16/part.h>

#include "common/text.h"

#define OSC(hz, low, high) .osc_hz = (hz), .osc_min_hz = (low), .osc_max_hz = (high)
#define OSC_PERCENT(hz, percent)                                                                   \
    OSC(hz, (hz) * (100 - (percent)) / 100, (hz) * (100 + (percent)) / 100)

/* In the order of tm16_rule, in ns. Setup, hold and the two STB limits are the same on all. */
#define LIMITS(clk_width, clk_period, read_wait)                                                   \
    .limit = {TM16_NS(clk_width), TM16_NS(clk_width), TM16_NS(clk_period), TM16_NS(100),           \
              TM16_NS(100),       TM16_NS(1000),      TM16_NS(1000),       TM16_NS(read_wait)}
#define DELAYS(pull, release) .pull_delay = TM16_NS(pull), .release_delay = TM16_NS(release)

/* A line that a resistor pulls up is at 70% after ln(1/0.3) RC, and at 80% after ln(1/0.2) RC. */
#define HIGH_AT_70_PERCENT .high_percent = 70, .rise_milli_rc = 1204
#define HIGH_AT_80_PERCENT .high_percent = 80, .rise_milli_rc = 1609

#define MODES_OF_TM1668 .modes = {{4, 0x3BFF}, {5, 0x1BFF}, {6, 0x0BFF}, {7, 0x03FF}}
#define DISPLAY_OF_TM1668                                                                          \
    .ram_bytes = 14, .has_mode_command = true, .reset_mode = 3, MODES_OF_TM1668
#define KEYS_OF_TM1668 .k_lines = 2, .strobes = 10, .key_bit = {{0, 1}, {3, 4}}
#define KEYS_ON_K2(count)                                                                          \
    .k_lines = 2, .k_skipped = 1, .strobes = (count), .key_bit = {{0, 1}, {3, 4}},                 \
    .scans_in_two_cycles = true, .open_key_bits = 0x3F
#define DISPLAY_OF_TM1618                                                                          \
    .ram_bytes = 14, .has_mode_command = true, .reset_mode = 3,                                    \
    .modes = {{4, 0x381F}, {5, 0x181F}, {6, 0x081F}, {7, 0x001F}}
#define PULLUPS(ohms)                                                                              \
    .dio_pullup_ohms = (ohms), .clk_pullup_ohms = (ohms), .stb_pullup_ohms = (ohms)
#define ASSUMED_RATE (TM16_FIGURE_OSC | TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP)

/* The electrical figures, in mV and mA. */
#define SUPPLY(least, most) .least_uv = (least)*1000, .most_uv = (most)*1000
#define INPUTS(percent, over) .low_percent = (percent), .over_supply_uv = (over)*1000
#define SEG(at_2v, at_3v) .seg_ua_at_2v = (at_2v)*1000, .seg_ua_at_3v = (at_3v)*1000
#define MAXIMUMS(grid, mw) .most_seg_ua = 50000, .most_grid_ua = (grid)*1000, .most_uw = (mw)*1000
#define CURRENTS_OF_TM1668 INPUTS(30, 500), SEG(0, 35), MAXIMUMS(200, 400), .dio_sink_ua = 3000
#define CURRENTS_OF_V1                                                                             \
    INPUTS(30, 500), SEG(25, 30), MAXIMUMS(200, 400), .idle_ua = 5000, .dio_sink_ua = 4000
#define CURRENTS_OF_AIP INPUTS(20, 500), SEG(25, 30), MAXIMUMS(150, 0), .idle_ua = 230
#define ELECTRICAL_OF_V1 .electrical = {SUPPLY(4500, 5500), CURRENTS_OF_V1}

#define SEGS_1_TO_5 "SEG1/KS1 SEG2/KS2 SEG3/KS3 SEG4/KS4 SEG5/KS5 "
#define SEGS_1_TO_8 SEGS_1_TO_5 "SEG6/KS6 SEG7/KS7 SEG8/KS8 "
#define SEGS_1_TO_10 SEGS_1_TO_8 "SEG9/KS9 SEG10/KS10 "
#define SHARED_PINS "SEG12/GRID7 SEG13/GRID6 SEG14/GRID5 "
#define GRID_PINS "GRID4 GRID3 GND GRID2 GRID1"
#define PINS_18 .pins = "DIO CLK STB K2 VDD " SEGS_1_TO_5 SHARED_PINS GRID_PINS
#define PINS_24 .pins = "DIO CLK STB K1 K2 VDD " SEGS_1_TO_10 SHARED_PINS GRID_PINS
#define PINS_28(first)                                                                             \
    .pins = first " DIO CLK STB K1 K2 VDD " SEGS_1_TO_10 SHARED_PINS "VDD GND " GRID_PINS " GND"

static const tm16_part parts[] = {
    {.name = "tm1668",
     .summary = "current TM1668",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .open_key_bits = 0x24,
     HIGH_AT_70_PERCENT,
     LIMITS(500, 1000, 2000),
     DELAYS(100, 300),
     PULLUPS(13300),
     .from_sister = TM16_FIGURE_OSC,
     .electrical = {SUPPLY(3000, 6000), CURRENTS_OF_TM1668},
     .packages = "SOP24, SSOP24, SDIP24",
     PINS_24,
     .assumed = TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP | TM16_FIGURE_MODE_REPEAT},
    /* The 450 kHz sheets also give a 500 µs slot; 14 ticks a step satisfies both figures. */
    {.name = "tm1668-v1",
     .summary = "first TM1668",
     OSC_PERCENT(450000, 5),
     .step_ticks = 14,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .open_key_bits = 0x24,
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     .from_sister = TM16_FIGURE_RESET_MODE,
     ELECTRICAL_OF_V1,
     .packages = "SOP24, SSOP24, SDIP24, SKDIP24",
     PINS_24,
     .assumed = TM16_FIGURE_STEP},
    /* 430.08 kHz is the sheet's 210 Hz grid rate times 8 slots of 256 ticks. */
    {.name = "hd1668",
     .summary = "TM1668 clone",
     OSC_PERCENT(430080, 10),
     .step_ticks = 16,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .mode_stops_key_scan = true,
     .open_key_bits = 0x24,
     HIGH_AT_70_PERCENT,
     LIMITS(500, 1000, 1000),
     DELAYS(50, 75),
     .from_sister = TM16_FIGURE_RESET_MODE,
     .electrical = {SUPPLY(4500, 5500), INPUTS(30, 500), SEG(0, 47), MAXIMUMS(500, 0),
                    .idle_ua = 1200},
     .packages = "SOP24",
     PINS_24,
     .assumed = TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP},
    {.name = "tm1627",
     .summary = "28 pins, with KEYINT",
     OSC_PERCENT(450000, 5),
     .step_ticks = 14,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .has_keyint = true,
     .open_key_bits = 0x24,
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     .from_sister = TM16_FIGURE_RESET_MODE,
     .dio_pullup_ohms = 10000,
     .electrical = {SUPPLY(3000, 7000), CURRENTS_OF_V1},
     .packages = "SOP28",
     PINS_28("KEYINT"),
     .assumed = TM16_FIGURE_STEP},
    {.name = "tm1628",
     .summary = "28-pin sister",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .open_key_bits = 0x24,
     HIGH_AT_70_PERCENT,
     LIMITS(500, 1000, 2000),
     DELAYS(100, 300),
     .from_sister = TM16_FIGURE_RESET_MODE,
     .electrical = {SUPPLY(4500, 5500), CURRENTS_OF_TM1668, .assumed = TM16_ASSUMED_SUPPLY},
     .packages = "SOP28, SSOP28",
     PINS_28("NC"),
     .assumed = ASSUMED_RATE},
    /* The sheet's table gives a 1 µs read wait and its text 2 µs; the table is followed. */
    {.name = "tm1638",
     .summary = "8 grids, 24 keys",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     .ram_bytes = 16,
     .modes = {{8, 0x03FF}},
     .k_lines = 3,
     .strobes = 8,
     .key_bit = {{2, 1, 0}, {6, 5, 4}},
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     ELECTRICAL_OF_V1,
     .packages = "SOP28",
     .pins = "K1 K2 K3 VDD " SEGS_1_TO_8
             "SEG9 SEG10 VDD GRID8 GRID7 GND GRID6 GRID5 GRID4 GRID3 GRID2 GRID1 GND DIO CLK STB",
     .assumed = TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP},
    {.name = "tm1620",
     .summary = "display only",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     .ram_bytes = 12,
     .has_mode_command = true,
     .reset_mode = 2,
     .modes = {{4, 0x30FF}, {5, 0x10FF}, {6, 0x00FF}},
     HIGH_AT_70_PERCENT,
     LIMITS(500, 1000, 1000),
     DELAYS(100, 300),
     PULLUPS(13300),
     .electrical = {SUPPLY(3000, 6000), CURRENTS_OF_TM1668},
     .packages = "SOP20",
     .pins = "VDD SEG1 SEG2 SEG3 SEG4 SEG5 SEG6 SEG7 SEG8 SEG13/GRID6 SEG14/GRID5 GND " GRID_PINS
             " DIN CLK STB",
     .assumed = ASSUMED_RATE | TM16_FIGURE_RESET_MODE | TM16_FIGURE_MODE_REPEAT},
    {.name = "pt6961",
     .summary = "30 keys",
     OSC(500000, 350000, 650000),
     .step_ticks = 16,
     .ram_bytes = 14,
     .has_mode_command = true,
     .reset_mode = 3,
     .modes = {[2] = {6, 0x0FFF}, [3] = {7, 0x07FF}},
     .k_lines = 3,
     .strobes = 10,
     .key_bit = {{0, 1, 2}, {3, 4, 5}},
     .open_key_bits = 0xC0,
     HIGH_AT_80_PERCENT,
     LIMITS(400, 0, 1000),
     DELAYS(100, 300),
     .from_sister = TM16_FIGURE_RESET_MODE,
     .electrical = {SUPPLY(4500, 5500), CURRENTS_OF_V1,
                    .assumed = TM16_ASSUMED_SUPPLY | TM16_ASSUMED_CURRENTS},
     .assumed = TM16_FIGURE_STEP},
    {.name = "pt6964",
     .summary = "second source",
     OSC(500000, 350000, 650000),
     .step_ticks = 16,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .open_key_bits = 0xE4,
     HIGH_AT_80_PERCENT,
     LIMITS(400, 0, 1000),
     DELAYS(100, 300),
     .from_sister = TM16_FIGURE_RESET_MODE,
     .electrical = {SUPPLY(4500, 5500), INPUTS(30, 300), SEG(25, 30), MAXIMUMS(200, 0),
                    .idle_ua = 5000, .dio_sink_ua = 4000},
     .packages = "SOP28",
     PINS_28("OSC"),
     .assumed = TM16_FIGURE_STEP},
    {.name = "fd628",
     .summary = "HD1668 in 28 pins",
     OSC_PERCENT(430080, 10),
     .step_ticks = 16,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .open_key_bits = 0x24,
     .mode_stops_key_scan = true,
     HIGH_AT_70_PERCENT,
     LIMITS(500, 1000, 1000),
     DELAYS(50, 75),
     PULLUPS(15000),
     .electrical = {SUPPLY(3300, 5500), INPUTS(30, 500), SEG(0, 47), MAXIMUMS(700, 0),
                    .idle_ua = 1200},
     .packages = "SOP28",
     PINS_28("NC"),
     .assumed = TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP},
    {.name = "aip1628",
     .summary = "TM1628 clone",
     OSC_PERCENT(400000, 10),
     .step_ticks = 16,
     DISPLAY_OF_TM1668,
     KEYS_OF_TM1668,
     .open_key_bits = 0x24,
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     .dio_pullup_ohms = 24000,
     .electrical = {SUPPLY(3000, 5500), CURRENTS_OF_AIP},
     .packages = "SOP28, SSOP28",
     PINS_28("NC"),
     .assumed = TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP | TM16_FIGURE_RESET_MODE},
    {.name = "sm1628c",
     .summary = "TM1628 clone that starts with 4 grids",
     OSC_PERCENT(410000, 10),
     .step_ticks = 16,
     .ram_bytes = 14,
     .has_mode_command = true,
     MODES_OF_TM1668,
     KEYS_OF_TM1668,
     .open_key_bits = 0x24,
     .mode_stops_key_scan = true,
     .key_scan_starts_stopped = true,
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     ELECTRICAL_OF_V1,
     .packages = "SOP28",
     PINS_28("NC"),
     .assumed = TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP},
    {.name = "tm1618",
     .summary = "18 pins, 5 keys",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     DISPLAY_OF_TM1618,
     KEYS_ON_K2(5),
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     PULLUPS(13300),
     ELECTRICAL_OF_V1,
     .packages = "SOP18, DIP18",
     PINS_18,
     .assumed = ASSUMED_RATE | TM16_FIGURE_RESET_MODE},
    {.name = "aip1618",
     .summary = "TM1618 clone",
     OSC_PERCENT(400000, 10),
     .step_ticks = 16,
     DISPLAY_OF_TM1618,
     KEYS_ON_K2(5),
     .key_bytes = 5,
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     .dio_pullup_ohms = 24000,
     .electrical = {SUPPLY(3000, 5500), CURRENTS_OF_AIP, .dio_sink_ua = 4000},
     .packages = "SOP18, DIP18",
     PINS_18,
     .assumed = TM16_FIGURE_OSC_RANGE | TM16_FIGURE_STEP | TM16_FIGURE_RESET_MODE},
    {.name = "tm1620b",
     .summary = "20 pins, 6 keys",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     .ram_bytes = 14,
     .has_mode_command = true,
     .reset_mode = 3,
     .modes = {{4, 0x383F}, {5, 0x183F}, {6, 0x083F}, {7, 0x003F}},
     KEYS_ON_K2(6),
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     ELECTRICAL_OF_V1,
     .packages = "SOP20",
     .pins = "GND DIO CLK STB K2 VDD " SEGS_1_TO_5 "SEG6/KS6 " SHARED_PINS GRID_PINS,
     .assumed = ASSUMED_RATE | TM16_FIGURE_RESET_MODE},
    /* Its sheet selects five grids with 03. A driver that ran on one sends 01. */
    {.name = "tm1630",
     .summary = "18 pins, no SEG1",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     .ram_bytes = 10,
     .has_mode_command = true,
     .reset_mode = 3,
     .modes = {[0] = {4, 0x20FE}, [1] = {5, 0x00FE}, [3] = {5, 0x00FE}},
     KEYS_ON_K2(8),
     .ks_skipped = 1,
     HIGH_AT_70_PERCENT,
     LIMITS(500, 1000, 2000),
     DELAYS(100, 300),
     .electrical = {SUPPLY(4500, 5500), CURRENTS_OF_TM1668, .assumed = TM16_ASSUMED_SUPPLY},
     .packages = "DIP18",
     .pins = "DIO CLK STB K2 VDD SEG2/KS2 SEG3/KS3 SEG4/KS4 SEG5/KS5 SEG6/KS6 SEG7/KS7 SEG8/KS8 "
             "SEG14/GRID5 " GRID_PINS,
     .assumed = ASSUMED_RATE | TM16_FIGURE_RESET_MODE | TM16_FIGURE_MODE_REPEAT},
    /* Its sheet calls the shared pin SEG8. Its bit is the one that is SEG14 on the other parts. */
    {.name = "fd620",
     .summary = "5 digits, 7 keys",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     .ram_bytes = 10,
     .has_mode_command = true,
     .modes = {{4, 0x207F}, {5, 0x007F}},
     .k_lines = 1,
     .strobes = 7,
     .key_bit = {{0}, {3}},
     .scans_in_two_cycles = true,
     .open_key_bits = 0x3F,
     .mode_stops_key_scan = true,
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     .dio_pullup_ohms = 10000,
     .electrical = {SUPPLY(3000, 5500), INPUTS(30, 500), SEG(0, 30), MAXIMUMS(700, 0),
                    .dio_sink_ua = 4000, .assumed = TM16_ASSUMED_PULLUP},
     .packages = "DIP18",
     .pins = "GRID3 GND GRID2 GRID1 DIO CLK STB K1 VDD " SEGS_1_TO_5
             "SEG6/KS6 SEG7/KS7 SEG14/GRID5 GRID4",
     .assumed = ASSUMED_RATE},
    {.name = "tm1616",
     .summary = "4 digits, no keys",
     OSC_PERCENT(500000, 10),
     .step_ticks = 16,
     .ram_bytes = 14,
     .has_mode_command = true,
     .reset_mode = 3,
     .modes = {[0] = {4, 0x007F}, [3] = {7, 0x007F}},
     .modes_for_reset = 1 << 3,
     .grid_pins = 4,
     HIGH_AT_70_PERCENT,
     LIMITS(400, 1000, 1000),
     DELAYS(100, 300),
     ELECTRICAL_OF_V1,
     .packages = "SOP16, DIP16",
     .pins = "DIN CLK STB VDD SEG1 SEG2 SEG3 SEG4 SEG5 SEG6 SEG7 " GRID_PINS,
     .assumed = ASSUMED_RATE},
};

const tm16_part *tm16_part_at(size_t index) {
    return index < sizeof parts / sizeof parts[0] ? &parts[index] : NULL;
}

const tm16_part *tm16_find_part(const char *name) {
    for (size_t i = 0; tm16_part_at(i); i++) {
        if (tm16_same_name(name, parts[i].name)) {
            return &parts[i];
        }
    }
    return NULL;
}
