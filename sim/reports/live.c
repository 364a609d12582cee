/* Keeps simulated time to the wall clock, and turns keystrokes into key presses. */
#include "reports/live.h"

#include <ctype.h>
#include <string.h>

#include "base/system.h"
#include "base/terminal.h"

#define FRAME_SECONDS 0.03
#define MOST_SECONDS_BEHIND 0.25

enum { ESCAPE = '\033', PAUSED_WAIT_MS = 30, ENDED_WAIT_MS = 200 };

static double simulated_seconds(const session *run) { return (double)tm16_now(run->chip) / 1e12; }

/* Named keys only, if the board names any; K1's come first. */
static void live_start(void *context, session *run) {
    live_panel *panel = context;
    const tm16_config *config = session_config(run);
    const char *shortcuts = "1234567890abcdefghijklmnoprstu";
    bool any_named = false;
    for (size_t key = 0; key < TM16_MAX_KEYS; key++) {
        if (*config->board->key_names[key] != '\0') {
            any_named = true;
        }
    }
    for (int k = config->part->k_skipped + 1; k <= config->part->k_lines; k++) {
        for (int ks = config->part->ks_skipped + 1; ks <= config->part->strobes; ks++) {
            if (!any_named || *config->board->key_names[TM16_KEY_INDEX(k, ks)]) {
                panel->shortcut[TM16_KEY_INDEX(k, ks)] = *shortcuts++;
            }
        }
    }
    panel->zero = wall_clock();
}

/* A terminal tells no key releases, so a keystroke is a tap. */
static void type_key(live_panel *panel, session *run, unsigned key) {
    if (panel->holding) {
        session_set_key(run, key, !has_bit(tm16_keys_down(run->chip), key));
        panel->release_at[key] = 0;
    } else {
        session_set_key(run, key, true);
        panel->release_at[key] = tm16_now(run->chip) + TAP_LENGTH;
    }
}

/* False to quit. */
static bool take_keystroke(live_panel *panel, session *run, int stroke) {
    if (stroke < 0 || stroke == ESCAPE || tolower(stroke) == 'q') {
        return false;
    }
    if (stroke == ' ') {
        panel->paused = !panel->paused;
    } else if (stroke == '\t') {
        panel->holding = !panel->holding;
    } else if (stroke && !panel->ended) {
        const char *found = memchr(panel->shortcut, tolower(stroke), TM16_MAX_KEYS);
        if (found) {
            type_key(panel, run, (unsigned)(found - panel->shortcut));
        }
    }
    return true;
}

/* `lead` is how far the simulation is ahead of the wall clock. */
static int milliseconds_to_wait(const live_panel *panel, double lead) {
    if (panel->paused) {
        return PAUSED_WAIT_MS;
    }
    return lead > 0 ? (int)(1000 * lead) + 1 : 0;
}

static bool live_pace(void *context, session *run) {
    live_panel *panel = context;
    for (unsigned key = 0; key < TM16_MAX_KEYS; key++) {
        if (panel->release_at[key] && panel->release_at[key] <= tm16_now(run->chip)) {
            session_set_key(run, key, false);
            panel->release_at[key] = 0;
        }
    }
    for (;;) {
        double now = wall_clock();
        double lead = panel->zero + simulated_seconds(run) - now;
        if (panel->paused || lead < -MOST_SECONDS_BEHIND) { /* lost time is not made up */
            if (!panel->paused) {
                panel->behind = true;
            }
            panel->zero -= lead;
        }
        if (now - panel->drawn >= FRAME_SECONDS) {
            panel->drawn = now;
            live_draw(panel, run);
        }
        int stroke = terminal_key(milliseconds_to_wait(panel, lead));
        if (!take_keystroke(panel, run, stroke)) {
            return false;
        }
        if (!stroke && !panel->paused) {
            return true;
        }
    }
}

static void live_end(void *context, session *run) {
    live_panel *panel = context;
    panel->ended = true;
    do {
        live_draw(panel, run);
    } while (!run->stopped && take_keystroke(panel, run, terminal_key(ENDED_WAIT_MS)));
}

observer live_observer(live_panel *panel) {
    return (observer){panel, live_start, live_pace, live_end, NULL};
}
