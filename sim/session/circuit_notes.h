/* Notes on the circuit round the chip, and on what the run takes for granted of the chip itself. */
#ifndef SIM_CIRCUIT_NOTES_H
#define SIM_CIRCUIT_NOTES_H

#include "session/session.h"

void hint_lines(session *run);
void hint_unwired_grids(session *run);
/* Sets `assumes` too. */
void hint_assumptions(session *run);

#endif
