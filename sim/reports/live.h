/* --live: the panel in the terminal, in real time, with the keyboard on the board's keys. */
#ifndef SIM_LIVE_H
#define SIM_LIVE_H

#include "reports/reports.h"

typedef struct live_panel {
    text_style style;
    char shortcut[TM16_MAX_KEYS];        /* by key; 0 for none */
    tm16_time release_at[TM16_MAX_KEYS]; /* of a tapped key, or 0 */
    double zero;                         /* the wall clock at simulated time 0, in seconds */
    double drawn;                        /* the wall clock at the last drawing */
    bool paused, holding, ended, behind;
} live_panel;

/* The terminal must be open. `panel` must outlive the run. */
observer live_observer(live_panel *panel);
void live_draw(const live_panel *panel, const session *run);

#endif
