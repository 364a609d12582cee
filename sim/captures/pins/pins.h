/* Choosing which channels are the chip's pins. */
#ifndef SIM_PINS_H
#define SIM_PINS_H

#include "captures/reader.h"
#include "session/survey.h"

/* How well a name suits a role. */
enum { RANK_NONE, RANK_ANY, RANK_WORD, RANK_ALIAS, RANK_OWN_WORD, RANK_EXACT };

typedef struct candidate {
    channel source;
    uint8_t rank[ROLES];
} candidate;

enum { MOST_CANDIDATES = 256 };

typedef struct shortlist {
    candidate items[MOST_CANDIDATES];
    size_t count;
    size_t of_role[ROLES];
    bool overflowed;
} shortlist;

/* by_name.c. A role is a tm16_pin, or TM16_DOUT_INDEX. */
uint8_t name_rank(const char *name, size_t role);
/* Whether a word of the name is in a list that spaces separate. */
bool name_has_word(const char *name, const char *list);
/* Those that the options name for the role, or else those with a usual name for it. */
bool nominate_named(const capture *file, shortlist *list, size_t role, sim_error *error);
void nominate_all(const capture *file, shortlist *list, size_t role);
/* The first channel that the options name for the role. */
bool find_given(const capture *file, size_t role, channel *found, sim_error *error);
/* The first channel that has a name, which the option of that name gave. */
bool find_called(const capture *file, const char *given, const char *option, channel *found,
                 sim_error *error);
/* The one best name for each role, if each has one and they are three wires. */
bool best_names(const capture *file, const shortlist *list, channel pins[ROLES]);
/* A channel's name as an option takes it from a shell. The list has such words too. */
channel_text channel_word(const capture *file, channel which);
const char *list_signals(const capture *file, char *out, size_t size);

static inline bool same_wire(const capture *file, channel a, channel b) {
    return a.bit == b.bit && file->signals[a.signal].net == file->signals[b.signal].net;
}

static inline bool has_wire(const capture *file, const channel *channels, size_t count,
                            channel wanted) {
    for (size_t i = 0; i < count; i++) {
        if (same_wire(file, channels[i], wanted)) {
            return true;
        }
    }
    return false;
}

/* by_behaviour.c */
enum { MOST_GUESSES = 4 };

typedef struct bus_guess {
    channel pins[ROLES];
    int score;
} bus_guess;

/* The best choices that carry this protocol: more than one if they tie. */
typedef struct guess_list {
    bus_guess items[MOST_GUESSES];
    size_t count;
} guess_list;

bool guess_by_behaviour(capture *file, const shortlist *list, guess_list *guesses,
                        sim_error *error);
/* Up to MOST_CHANNELS of those that move. */
bool list_active_channels(capture *file, channel *channels, size_t *count, sim_error *error);
/* The first changes of these channels. */
bool record_excerpt(capture *file, const channel *channels, size_t count, excerpt *start,
                    sim_error *error);

/* unclear.c: for a capture in which no three channels carry the protocol as they stand. It
 * gives the pins if they would once inverted, and else an error that says what was seen. */
bool settle_unclear_pins(capture *file, channel pins[ROLES], sim_error *error);

/* dout.c: adds a separate DOUT to the bus, if it has one. */
bool find_dout(capture_bus *bus, sim_error *error);

/* survey.c */
void survey_capture(const capture_bus *bus, tm16_time from, tm16_time to, survey *seen);

#endif
