/* The terminal as a full screen with single keystrokes, put back however the program ends. */
#ifndef SIM_TERMINAL_H
#define SIM_TERMINAL_H

#include "base/error.h"

bool is_a_terminal(FILE *stream);
/* Whether standard output is one that knows the codes for colour. */
bool terminal_takes_colour(void);

/* False if standard output or the keyboard is no terminal. */
bool terminal_open(sim_error *error);
void terminal_close(void);
/* A keystroke within `milliseconds` (for ever if negative), 0 if none, or -1 if input has ended. */
int terminal_key(int milliseconds);
void terminal_size(int *columns, int *rows);

#endif
