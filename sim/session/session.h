/* One run of one chip: every source drives it through here, and every report reads it. */
#ifndef SIM_SESSION_H
#define SIM_SESSION_H

#include <tm16/tm16.h>

#include "base/spool.h"
#include "base/units.h"
#include "session/assumptions.h"
#include "session/bounce.h"
#include "session/call_time.h"
#include "session/darkness.h"
#include "session/flicker.h"
#include "session/scan_figures.h"
#include "session/tally.h"
#include "session/uart.h"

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
/* How long a key is down when nobody says. */
#define TAP_LENGTH TM16_MS(120)

/* A host that runs by itself as time passes. */
typedef struct driver {
    bool (*run_until)(struct driver *self, tm16_time time, sim_error *error);
} driver;

/* A bit for each rule. */
typedef uint64_t rule_set;

static inline rule_set rule_bit(size_t rule) { return 1ULL << rule; }
static inline bool has_rule(rule_set rules, size_t rule) { return rules & rule_bit(rule); }

/* What drives the chip's pins. */
typedef enum source_kind {
    SOURCE_STEPS,
    SOURCE_CAPTURE,
    SOURCE_FIRMWARE,
    SOURCE_DRIVER
} source_kind;

/* What an HTML report keeps of a run that is alone in it. */
enum { HTML_MARKS = 60500, HTML_FRAMES = 5000 };

typedef struct run_options {
    tm16_config chip;
    bool strict;
    bool may_execute;        /* the user's own programs */
    rule_set allowed;        /* these never fail */
    bool list_frames;        /* all of them, in every report */
    uint64_t frame_budget;   /* how many to keep otherwise */
    size_t trace_budget;     /* how many waveform marks to keep; 0 for none */
    const char *const *taps; /* keys to press in turn, after a vector's last step */
    size_t tap_count;
    const observer *observers;
} run_options;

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
    int command;   /* of the frame that `first` is in, or -1 */
    uint32_t line; /* of the vector's step that was playing then, or 0 */
} rule_record;

typedef struct message {
    uint64_t line;
    char *text;
} message;

/* A line of a capture in volts, in µV. */
typedef struct line_volts {
    bool measured;
    int64_t low, high; /* where it rests */
    int64_t lowest_peak, highest_trough;
    tm16_time rise; /* the mean, from 30% to 70%; TM16_NEVER if no edge got that far */
} line_volts;

/* Why input-level was raised. */
typedef struct level_fault {
    tm16_time time;
    char message[200];
    const char *help;
} level_fault;

/* What went wrong on STB or CLK before the chip's input. */
typedef struct line_record {
    bool has_floated;
    uint64_t lost_pulses;
    tm16_time first_float, first_lost, rise_time;
} line_record;

/* The MCU that firmware ran on. */
typedef struct mcu_summary {
    char name[32];
    uint64_t clock_hz, cpu_hz; /* what it is given, and what its core ends at */
    bool clock_is_assumed;
    const char *timing; /* where its cycle counts come from; null if there is no firmware */
} mcu_summary;

/* What listening to the chip gathers. */
typedef struct journal {
    rule_record rules[TM16_RULE_COUNT];
    spool frames, frame_bytes, pictures, presses;
    uint32_t step_line;
    uint64_t frame_count;
    frame_record frame;
    rule_set rules_in_frame; /* whose `first` is in the open frame */
    tm16_picture picture;
    uint8_t last_read[16];
    size_t last_read_size;
    uint32_t keys_read;
    tm16_time key_since[TM16_MAX_KEYS];
    frame_tally tally, muted_tally; /* in the reported part of the run, and before it */
    flicker_watch flicker;
    darkness_watch darkness;
    assumption_watch assumptions;
    line_record lines[2];
} journal;

struct session {
    char *name, *file;
    uint32_t line; /* where a vector starts in its file; else 0 */
    run_options options;
    tm16_chip *chip;
    tm16_chip own_chip;
    tm16_board *own_board;
    tm16_listener listener;
    source_kind source;
    bool in_vector; /* so help names a vector's settings, and not the command's options */
    driver *host;
    int64_t origin;                     /* the source's own time at the chip's time 0 */
    bool muted;                         /* before the part of the run that is reported */
    bool stopped;                       /* by an observer */
    tm16_time next_pace, pace_interval; /* an observer that is alone may lengthen the second */
    journal log;
    struct trace *trace;
    bounces *bouncing; /* null until a key does */

    bool findings_declared; /* then exactly `declared` must be raised */
    rule_set declared;
    rule_set excused; /* newer than the vector's format: they give notes, not findings */
    message *failures, *notes;
    size_t failure_count, note_count;
    uint64_t failures_dropped;
    bool first_note_leads;        /* it is the likeliest cause of what else went wrong */
    struct link_words *dead_link; /* why that rule was raised */
    level_fault *input_level;     /* and why this one was */
    bool text_failed, wiring_is_noted;
    bool spells_nothing;  /* with no board, its LEDs make no text */
    unsigned assumes;     /* the readings under which it would look otherwise */
    rule_set provisional; /* in the journal, but not raised on the chip */

    mcu_summary mcu;
    call_timing *calls; /* of code on the PC; or null */
    uart_log uart;

    char *signals[4];                      /* the source's names for STB, CLK, DIO and any DOUT */
    tm16_time usual_pulse, shortest_pulse; /* of a capture's CLK, and of any of its pins */
    line_volts volts[4];                   /* in the same order as `signals` */
    bool signals_by_behaviour, truncated;
    scan_figures *scan; /* null unless a capture has SEG or GRID */
    uint32_t fits;      /* other parts that a failed capture suits, by index */
};

/* Makes a chip from the options, which must be valid. */
session *session_new(const char *name, const char *file, const run_options *options);
/* Follows a chip that the caller owns and drives. */
session *session_watch(const char *name, tm16_chip *chip);
void session_stop_watching(session *run);
/* Tells the observers; call it once the origin and the first levels are set. */
void session_begin(session *run);
void session_free(session *run);

/* Each lets the host and the observers run on the way. They do nothing once stopped. */
bool session_advance(session *run, tm16_time time, sim_error *error);
bool session_play(session *run, const tm16_instant *instants, size_t count, sim_error *error);
/* Now; `key` is a TM16_KEY_INDEX. False if the part lacks it. */
bool session_set_key(session *run, unsigned key, bool down);
/* The same, and its contact then bounces for this long as time passes. */
bool session_bounce_key(session *run, unsigned key, bool down, tm16_time length);
/* Starts to report: what was found before now is forgotten. */
void session_unmute(session *run);
/* Ends the run. False if its records could not be kept. */
bool session_end(session *run, sim_error *error);

void session_set_call_timing(session *run, const call_timing *calls);
/* It is raised once in a run, with the time and the words that are given. */
void session_raise_input_level(session *run, const level_fault *fault);
void session_fail(session *run, uint64_t line, const char *format, ...) PRINTF_LIKE(3, 4);
void session_note(session *run, const char *format, ...) PRINTF_LIKE(2, 3);
/* A note that goes first in every report, unless another already does. */
void session_lead(session *run, const char *format, ...) PRINTF_LIKE(2, 3);
void session_clear_notes(session *run);
/* Whether it was raised, and is not excused. */
bool session_has_finding(const session *run, tm16_rule rule);
bool session_rule_fails(const session *run, tm16_rule rule);
bool session_passed(const session *run);

static inline const tm16_config *session_config(const session *run) {
    return tm16_get_config(run->chip);
}
/* A chip time on the source's own clock: with a unit, and as a number of `places` ps digits. */
short_text session_time_text(const session *run, tm16_time time);
short_text session_time_number(const session *run, tm16_time time, int places);

#endif
