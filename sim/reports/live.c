/* Keeps simulated time to the wall clock, and turns keystrokes into key presses. */
#include "reports/live.h"

#include <ctype.h>
#include <string.h>
#include <time.h>

#include "reports/terminal.h"

/* A terminal tells no key releases, so a keystroke is a press of this length. */
#define TAP_LENGTH TM16_MS(120)
#define FRAME_SECONDS 0.03

static double wall_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double simulated_seconds(const session *run) { return (double)tm16_now(run->chip) / 1e12; }

/* Named keys only, if the board names any; K1's come first. */
static void live_start(void *context, session *run) {
    live_panel *panel = context;
    const tm16_config *config = session_config(run);
    const char *shortcuts = "1234567890abcdefghijklmnoprstu";
    bool any_named = false;
    for (size_t key = 0; key < TM16_MAX_KEYS; key++) {
        any_named |= *config->board->key_names[key] != '\0';
    }
    for (int k = 1; k <= config->part->k_lines; k++) {
        for (int ks = 1; ks <= config->part->strobes; ks++) {
            if (!any_named || *config->board->key_names[TM16_KEY_INDEX(k, ks)]) {
                panel->shortcut[TM16_KEY_INDEX(k, ks)] = *shortcuts++;
            }
        }
    }
    panel->zero = wall_clock();
}

/* False to quit. */
static bool take_keystroke(live_panel *panel, session *run, int stroke) {
    const char *found = stroke > 0 ? memchr(panel->shortcut, tolower(stroke), TM16_MAX_KEYS) : NULL;
    if (found && !panel->ended) {
        unsigned key = (unsigned)(found - panel->shortcut);
        session_set_key(run, key, !panel->holding || !(tm16_keys_down(run->chip) >> key & 1));
        panel->release_at[key] = panel->holding ? 0 : tm16_now(run->chip) + TAP_LENGTH;
    }
    panel->paused ^= stroke == ' ';
    panel->holding ^= stroke == '\t';
    return stroke >= 0 && tolower(stroke) != 'q' && stroke != '\033';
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
        if (panel->paused || lead < -0.25) { /* lost time is not made up */
            panel->behind |= !panel->paused;
            panel->zero -= lead;
        }
        if (now - panel->drawn >= FRAME_SECONDS) {
            panel->drawn = now;
            live_draw(panel, run);
        }
        int stroke = terminal_key(panel->paused ? 30 : lead > 0 ? (int)(1000 * lead) + 1 : 0);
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
    } while (!run->stopped && take_keystroke(panel, run, terminal_key(200)));
}

observer live_observer(live_panel *panel) {
    return (observer){panel, live_start, live_pace, live_end, NULL};
}
