/* Listens to a session's chip and keeps its findings, frames, pictures and key presses. */
#ifndef SIM_JOURNAL_H
#define SIM_JOURNAL_H

#include "session/session.h"

void journal_start(session *run);
/* Records the picture if it is new, or in any case if `always`. */
void journal_note_picture(session *run, bool always);
/* Returns the errno of a record that was lost, or 0. */
int journal_close(session *run);
void journal_free(journal *log);

#endif
