/* Vectors: scenarios in YAML, loaded into steps and played into a session. */
#ifndef SIM_VECTOR_H
#define SIM_VECTOR_H

#include "captures/capture.h"
#include "config/board_file.h"
#include "config/names.h"
#include "config/part_list.h"
#include "firmware/firmware.h"
#include "session/session.h"

/* With repeats multiplied out, and a step for each byte, key and expected LED. */
enum { MOST_STEPS = 100000000 };

/* How send and read drive the pins. */
typedef struct bus_timing {
    tm16_time low, high;
    tm16_time setup; /* DIO changes this long before CLK rises */
    tm16_time stb_high, clk_to_stb, read_wait;
    bool idles_low, open_drain;
} bus_timing;

enum { UNKNOWN_BYTE = -1 };

typedef struct byte_list {
    int16_t *items;
    size_t count;
} byte_list;

typedef enum subject {
    SEE_READ,
    SEE_TEXT,
    SEE_RAM,
    SEE_ON,
    SEE_DUTY,
    SEE_GRIDS,
    SEE_ADDRESS,
    SEE_PIN,
    SEE_LEDS,
    SEE_FINDING,
    SEE_UART,
    SEE_LED
} subject;

/* One thing that an expect step wants to see. */
typedef struct expectation {
    subject what;
    uint32_t line;
    unsigned which; /* an address, a pin or a rule */
    uint64_t value;
    byte_list bytes;
    const char *text;
    const node *names;
    struct expectation *next;
} expectation;

typedef enum step_kind {
    STEP_SEND,
    STEP_SHIFT,
    STEP_READ,
    STEP_PRESS,
    STEP_RELEASE,
    STEP_WAIT,
    STEP_EXPECT,
    STEP_PINS,
    STEP_SAMPLE,
    STEP_REPEAT,
    STEP_REPLAY,
    STEP_POWER,
    STEP_BUS
} step_kind;

typedef struct step {
    step_kind kind;
    uint32_t line;
    uint64_t value; /* a count, TM16_LEVELS, or a time: of a key, its bounce */
    uint64_t mask;  /* pins: the bits of `value` that were given */
    bool on;
    const char *text; /* a key or a path */
    byte_list bytes;
    const expectation *wanted;
    const capture_options *capture;
    const bus_timing *bus;
    struct step *inner, *next;
} step;

enum { NEWEST_FORMAT = 2, MOST_FIRMWARE_FILES = 64 };

typedef struct vector {
    const char *name, *file;
    uint64_t format;
    uint32_t line;
    part_list parts;
    const board_file *board;
    uint32_t osc_hz;
    uint64_t seed;
    unsigned readings;
    bus_timing bus;
    const firmware_spec *firmware;
    uint32_t findings_line; /* 0 if it lists no findings */
    rule_set findings;
    const expectation *finding_counts;
    step *steps;
    struct vector *next;
} vector;

/* The length of a key's bounce. */
bool parse_bounce(const char *text, tm16_time *length, sim_error *error);
/* Puts the file's vectors at `**tail`, and moves it past them. The others are boards and parts. */
bool vectors_load(const loader *from, bool skip_others, vector ***tail);
/* The same for a file, or for every .yaml and .yml file under a folder, in order of name. */
bool vectors_collect(const loader *from, vector ***tail);
/* Plays it into a session that has not begun, and ends that. */
bool vector_play(const vector *scenario, session *run, sim_error *error);

#endif
