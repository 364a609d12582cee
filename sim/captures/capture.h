/* Captures: files of pin levels over time, in any format that a reader knows. */
#ifndef SIM_CAPTURE_H
#define SIM_CAPTURE_H

#include <tm16/types.h>

#include "base/error.h"

/* STB, CLK and DIO, by tm16_pin, and then a separate DOUT. */
enum { MOST_BUS_PINS = TM16_DOUT_INDEX + 1 };
extern const char *const bus_pin_names[MOST_BUS_PINS];

/* What the user says where the file does not. Zero leaves each to the file. */
typedef struct capture_options {
    const char *names[MOST_BUS_PINS];
    const char *probes[TM16_PIN_COUNT]; /* the signals of SEG and GRID pins */
    unsigned inverted;                  /* a bit for each of those pins */
    tm16_time filter;                   /* shorter pulses are dropped */
    uint64_t sample_rate;               /* Hz */
    bool exact;                         /* the times are not samples */
    const char *time_unit;
    int64_t threshold_uv;
    bool host_only;
    bool show_progress;
} capture_options;

/* One bit of one signal. */
typedef struct channel {
    uint32_t signal, bit;
    bool inverted;
} channel;

enum { MOST_CHANNELS = 32 }; /* in one pass: two bits each of an instant's levels */

/* Takes instants in order, with times from the capture's first. The first holds the starting
 * levels and the last marks the end. Returns false to stop the pass. */
typedef bool (*instant_taker)(void *context, const tm16_instant *instants, size_t count);

typedef struct capture capture;

/* `options` must outlive the capture. NULL on failure. */
capture *capture_open(const char *path, const capture_options *options, sim_error *error);
void capture_close(capture *file);
/* One pass from the start, which may be repeated. Stopping early is no failure. */
bool capture_scan(capture *file, const channel *channels, size_t count, instant_taker take,
                  void *context, sim_error *error);

/* The channels of a capture that are the chip's pins. */
typedef struct capture_bus {
    capture *file;
    channel pins[MOST_BUS_PINS];
    size_t count;
    bool by_behaviour;
} capture_bus;

/* Chooses them: as the options name them, by usual names, or by behaviour. */
bool capture_find_bus(capture *file, capture_bus *bus, sim_error *error);
/* A pass over the pins, which a large file reads on a second core. `meters` may be null. */
struct meter;
bool capture_scan_bus(const capture_bus *bus, struct meter *meters, instant_taker take,
                      void *context, sim_error *error);

/* Adds "stb,clk" and the like to `inverted`. */
bool parse_inverted(const char *text, capture_options *options, sim_error *error);

/* "GRID1=D3". The text must outlive the options. */
bool parse_probe(const char *text, capture_options *options, sim_error *error);

/* "24MHz" or "exact". */
bool parse_sample_rate(const char *text, capture_options *options, sim_error *error);

#endif
