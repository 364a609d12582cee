/* One run of one chip: every source drives it through here, and every report reads it. */
#ifndef SIM_SESSION_H
#define SIM_SESSION_H

#include <tm16/tm16.h>

#include "base/spool.h"
#include "base/units.h"

typedef struct session session;

/* Something that follows a run as it happens. Any of the calls may be null. */
typedef struct observer {
    void *context;
    void (*start)(void *context, session *run);
    /* Called every PACE_INTERVAL of simulated time. It may press keys; false stops the run. */
    bool (*pace)(void *context, session *run);
    void (*end)(void *context, session *run);
    const struct observer *next;
} observer;

#define PACE_INTERVAL TM16_MS(10)

/* A host that runs by itself as time passes. */
typedef struct driver {
    bool (*run_until)(struct driver *self, tm16_time time, sim_error *error);
} driver;

typedef struct run_options {
    tm16_config chip;
    bool strict;
    uint32_t allowed; /* a bit for each rule that never fails */
    bool keep_frames;
    size_t trace_budget; /* how many waveform marks to keep; 0 for none */
    const observer *observers;
} run_options;

typedef struct frame_record {
    uint64_t number;
    tm16_time start, end;
    uint64_t written, read; /* whole bytes */
    uint8_t command, stray_bits;
    uint8_t address; /* where its data began */
    bool unfinished;
} frame_record;

typedef struct picture_record {
    tm16_time time;
    tm16_picture picture;
} picture_record;

typedef struct press_record {
    tm16_time down, up; /* as key reads saw them; `up` is TM16_NEVER if none did */
    uint64_t key;
} press_record;

typedef struct rule_record {
    uint64_t count, errors;
    tm16_finding first; /* the first error, or else the first warning */
    tm16_time earliest, worst;
    int command; /* of the frame that `first` is in, or -1 */
} rule_record;

typedef struct message {
    uint64_t line;
    char *text;
} message;

/* What listening to the chip gathers. */
typedef struct journal {
    rule_record rules[TM16_RULE_COUNT];
    spool frames, frame_bytes, pictures, presses;
    uint64_t frame_count;
    frame_record frame;
    uint32_t rules_in_frame; /* whose `first` is in the open frame */
    tm16_picture picture;
    uint8_t last_read[16];
    size_t last_read_size;
    uint32_t keys_read;
    tm16_time key_since[TM16_MAX_KEYS];
    uint64_t senseless, senseless_reversed; /* frames, by bit order */
} journal;

struct session {
    char *name, *file;
    run_options options;
    tm16_chip *chip;
    tm16_chip own_chip;
    tm16_board *own_board;
    tm16_listener listener;
    driver *host;
    int64_t origin; /* the source's own time at the chip's time 0 */
    bool muted;     /* before the part of the run that is reported */
    bool stopped;   /* by an observer */
    tm16_time next_pace;
    journal log;
    struct trace *trace;

    bool findings_declared; /* then exactly `declared` must be raised */
    uint32_t declared;
    message *failures, *notes;
    size_t failure_count, note_count;
    uint64_t failures_dropped;

    char *signals[3]; /* a capture's names for STB, CLK and DIO */
    bool signals_by_behaviour, truncated;
    uint32_t fits; /* other parts that a failed capture suits, by index */
};

/* Makes a chip from the options, which must be valid. */
session *session_new(const char *name, const char *file, const run_options *options);
/* Follows a chip that the caller owns and drives. */
session *session_watch(const char *name, tm16_chip *chip);
/* Tells the observers; call it once the origin and the first levels are set. */
void session_begin(session *run);
void session_free(session *run);

/* Each lets the host and the observers run on the way. They do nothing once stopped. */
bool session_advance(session *run, tm16_time time, sim_error *error);
bool session_play(session *run, const tm16_instant *instants, size_t count, sim_error *error);
/* Now; `key` is a TM16_KEY_INDEX. False if the part lacks it. */
bool session_set_key(session *run, unsigned key, bool down);
/* Starts to report: what was found before now is forgotten. */
void session_unmute(session *run);
/* Ends the run. False if its records could not be kept. */
bool session_end(session *run, sim_error *error);

void session_fail(session *run, uint64_t line, const char *format, ...) PRINTF_LIKE(3, 4);
void session_note(session *run, const char *format, ...) PRINTF_LIKE(2, 3);
void session_clear_notes(session *run);
bool session_rule_fails(const session *run, tm16_rule rule);
bool session_passed(const session *run);

static inline const tm16_config *session_config(const session *run) {
    return tm16_get_config(run->chip);
}
/* A chip time on the source's own clock: with a unit, and as a number of `places` ps digits. */
short_text session_time_text(const session *run, tm16_time time);
short_text session_time_number(const session *run, tm16_time time, int places);

#endif
