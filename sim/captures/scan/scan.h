/* A capture's SEG and GRID channels: finding them, and timing the scan on them. */
#ifndef SIM_SCAN_H
#define SIM_SCAN_H

#include "captures/capture.h"
#include "session/session.h"

enum { MOST_SCAN_PINS = TM16_MAX_SEGS + TM16_MAX_GRIDS };

typedef struct scan_channels {
    channel sources[MOST_SCAN_PINS];
    tm16_pin pins[MOST_SCAN_PINS];
    size_t count;
} scan_channels;

/* channels.c: those that the options name, or else those that have a pin's name. */
bool find_scan_channels(const capture_bus *bus, scan_channels *found, sim_error *error);

/* What to time, and roughly what to expect. Times are from the capture's first. */
typedef struct scan_request {
    tm16_time from, to, slot;
} scan_request;

/* Each is a median, or 0. */
typedef struct scan_timing {
    tm16_time slot, cycle, grid_low, strobe, round;
    uint32_t pulsing; /* a bit for each tm16_pin that moved */
} scan_timing;

/* timing.c */
bool time_scan(capture *file, const scan_channels *channels, scan_request asked, scan_timing *out,
               sim_error *error);

/* compare.c: gives a session that has played the capture its `scan`, and notes on what differs. */
bool compare_scan(session *run, const capture_bus *bus, sim_error *error);

#endif
