/* Trying a capture that does not suit its part on all the others. */
#include "captures/playing/player.h"

#include "base/strings.h"

enum { MOST_PARTS = 32 };

typedef struct trial {
    player plays[MOST_PARTS];
    uint32_t alive;
} trial;

static bool suits(const session *run) {
    return session_passed(run) && !run->log.rules[TM16_RULE_ADDRESS_RANGE].count;
}

static bool try_instants(void *context, const tm16_instant *instants, size_t count) {
    trial *parts = context;
    bool more = false;
    for (size_t i = 0; i < MOST_PARTS; i++) {
        if (!has_bit(parts->alive, i)) {
            continue;
        }
        if (player_take(&parts->plays[i], instants, count)) {
            more = true;
        }
        if (!suits(parts->plays[i].run)) {
            parts->alive &= ~(1U << i);
        }
    }
    return more && parts->alive;
}

static void note_fitting_parts(session *run) {
    char names[256] = "";
    for (size_t i = 0; tm16_part_at(i); i++) {
        if (has_bit(run->fits, i)) {
            append_item(names, sizeof names, tm16_part_at(i)->name);
        }
    }
    const char *part = session_config(run)->part->name;
    const char *help = "if the board has such a chip, name it with --part";
    if (session_passed(run)) {
        session_note(run, "the bytes that %s drops would fit the RAM of %s; %s", part, names, help);
    } else {
        session_note(run, "this capture does not suit %s, but fits %s; %s", part, names, help);
    }
}

bool find_fitting_parts(session *run, const capture_bus *bus, window span, sim_error *error) {
    if (suits(run) || run->dead_link || run->input_level) {
        return true;
    }
    trial parts = {0};
    player model = {.bus = bus, .span = span, .error = error};
    run_options options = run->options;
    options.list_frames = false;
    options.frame_budget = 0;
    for (size_t i = 0; tm16_part_at(i); i++) {
        options.chip.part = tm16_part_at(i);
        parts.plays[i] = player_for_trial(&model, &options);
        if (options.chip.part != run->options.chip.part) {
            parts.alive |= 1U << i;
        }
    }
    bool ok = capture_scan_bus(bus, NULL, try_instants, &parts, error);
    for (size_t i = 0; tm16_part_at(i); i++) {
        session *other = parts.plays[i].run;
        bool played = player_end(&parts.plays[i]);
        bool lasted = ok && played && has_bit(parts.alive, i);
        if (lasted && session_end(other, error) && suits(other)) {
            run->fits |= 1U << i;
        }
        session_free(other);
    }
    uint32_t among_the_first = run->fits & ((1U << TM16_FIRST_PARTS) - 1);
    if (among_the_first) { /* their clones would only lengthen the list */
        run->fits = among_the_first;
    }
    if (run->fits) {
        note_fitting_parts(run);
    }
    return ok;
}
