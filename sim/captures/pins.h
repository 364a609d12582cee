/* Choosing which channels are STB, CLK and DIO. */
#ifndef SIM_PINS_H
#define SIM_PINS_H

#include "captures/reader.h"

enum { ROLES = 3 }; /* by tm16_pin */

typedef struct candidate {
    channel source;
    uint8_t rank[ROLES]; /* how well its name suits each role; 0 if it may not take it */
} candidate;

enum { RANK_ANY = 1, RANK_WORD, RANK_ALIAS, RANK_OWN_WORD, RANK_EXACT };

typedef struct bus_guess {
    channel pins[ROLES];
    int score;
} bus_guess;

enum { MOST_GUESSES = 4 };

/* Finds the choices that carry this protocol, and gives the best: more than one if they tie. */
bool guess_by_behaviour(capture *file, const candidate *candidates, size_t count,
                        bus_guess guesses[MOST_GUESSES], size_t *guess_count, sim_error *error);

#endif
