/* Timing the pulses of SEG and GRID. A GRID is active while it is low, and a SEG while it is high.
 * Medians are taken, so that a change of mode or a spike here and there does no harm. */
#include "captures/scan/scan.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"

enum { MOST_SAMPLES = 255, FEWEST_SAMPLES = 2 };
/* In the model's slots: how much of a capture is read at most. */
enum { MOST_SLOTS = 4000 };
/* A pulse under this part of a slot is a spike. The shortest true one is a sixteenth. */
enum { SPIKE_DIVISOR = 64 };

typedef struct samples {
    tm16_time items[MOST_SAMPLES];
    size_t count;
} samples;

typedef struct line_state {
    tm16_time active_since, last_start; /* TM16_NEVER if there is none */
    bool meets_a_grid;
} line_state;

typedef struct stopwatch {
    const scan_channels *channels;
    scan_request asked;
    bool has_levels;
    uint64_t levels;
    line_state lines[MOST_SCAN_PINS];
    tm16_pin last_grid; /* whose pulse ended last */
    tm16_time last_grid_start;
    samples slot, cycle, grid_low, strobe, round;
    uint32_t pulsing;
} stopwatch;

static void add_sample(samples *list, tm16_time value) {
    if (list->count < MOST_SAMPLES) {
        list->items[list->count++] = value;
    }
}

static int by_size(const void *a, const void *b) {
    return compare_numbers(*(const tm16_time *)a, *(const tm16_time *)b);
}

static tm16_time median(samples *list) {
    if (list->count < FEWEST_SAMPLES) {
        return 0;
    }
    qsort(list->items, list->count, sizeof *list->items, by_size);
    return list->items[(list->count - 1) / 2];
}

static bool is_a_grid(tm16_pin pin) { return pin >= TM16_GRID1; }

static bool is_active(const stopwatch *watch, uint64_t levels, size_t index) {
    tm16_level active = is_a_grid(watch->channels->pins[index]) ? TM16_LOW : TM16_HIGH;
    return TM16_LEVEL_OF(levels, index) == active;
}

static void time_period(line_state *line, samples *periods) {
    if (line->last_start != TM16_NEVER) {
        add_sample(periods, line->active_since - line->last_start);
    }
    line->last_start = line->active_since;
}

static void end_grid_pulse(stopwatch *watch, size_t index, tm16_time width) {
    line_state *line = &watch->lines[index];
    tm16_pin pin = watch->channels->pins[index];
    add_sample(&watch->grid_low, width);
    time_period(line, &watch->cycle);
    bool follows = is_a_grid(watch->last_grid) && watch->last_grid < pin;
    if (follows && line->active_since > watch->last_grid_start) {
        unsigned slots = (unsigned)(pin - watch->last_grid);
        add_sample(&watch->slot, (line->active_since - watch->last_grid_start) / slots);
    }
    watch->last_grid = pin;
    watch->last_grid_start = line->active_since;
}

/* A SEG shows its bit for a whole slot, so a much shorter pulse, with no GRID on, is a strobe. */
static void end_pulse(stopwatch *watch, size_t index, tm16_time now) {
    line_state *line = &watch->lines[index];
    tm16_pin pin = watch->channels->pins[index];
    tm16_time width = now - line->active_since;
    if (line->active_since == TM16_NEVER || width < watch->asked.slot / SPIKE_DIVISOR) {
        return;
    }
    watch->pulsing |= 1U << pin;
    if (is_a_grid(pin)) {
        end_grid_pulse(watch, index, width);
    } else if (!line->meets_a_grid && width < watch->asked.slot / 2) {
        add_sample(&watch->strobe, width);
        time_period(line, &watch->round);
    }
}

static void mark_lit_segs(stopwatch *watch) {
    bool any_grid = false;
    for (size_t i = 0; i < watch->channels->count; i++) {
        if (is_a_grid(watch->channels->pins[i]) && is_active(watch, watch->levels, i)) {
            any_grid = watch->lines[i].active_since != TM16_NEVER;
        }
    }
    for (size_t i = 0; any_grid && i < watch->channels->count; i++) {
        watch->lines[i].meets_a_grid = true;
    }
}

static void take_instant(stopwatch *watch, tm16_instant instant) {
    bool counts = watch->has_levels && instant.time >= watch->asked.from;
    for (size_t i = 0; counts && i < watch->channels->count; i++) {
        bool was_active = is_active(watch, watch->levels, i);
        bool active = is_active(watch, instant.levels, i);
        if (active && !was_active) {
            watch->lines[i].active_since = instant.time;
            watch->lines[i].meets_a_grid = false;
        } else if (was_active && !active) {
            end_pulse(watch, i, instant.time);
        }
    }
    watch->levels = instant.levels;
    watch->has_levels = true;
    mark_lit_segs(watch);
}

static bool take_instants(void *context, const tm16_instant *instants, size_t count) {
    stopwatch *watch = context;
    for (size_t i = 0; i < count; i++) {
        if (instants[i].time > watch->asked.to) {
            return false;
        }
        take_instant(watch, instants[i]);
    }
    return true;
}

bool time_scan(capture *file, const scan_channels *channels, scan_request asked, scan_timing *out,
               sim_error *error) {
    stopwatch *watch = allocate(sizeof *watch);
    asked.to = LESSER(asked.to, asked.from + MOST_SLOTS * asked.slot);
    watch->channels = channels;
    watch->asked = asked;
    for (size_t i = 0; i < channels->count; i++) {
        watch->lines[i] = (line_state){TM16_NEVER, TM16_NEVER};
    }
    bool ok = capture_scan(file, channels->sources, channels->count, take_instants, watch, error);
    *out = (scan_timing){median(&watch->slot),   median(&watch->cycle), median(&watch->grid_low),
                         median(&watch->strobe), median(&watch->round), watch->pulsing};
    free(watch);
    return ok;
}
