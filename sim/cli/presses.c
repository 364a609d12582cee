/* Turns `fw`'s --press and --for into the steps of a vector. */
#include "cli/plan.h"

#include <stdlib.h>
#include <string.h>

/* With no --for, a run lasts this long, and goes on for a while after the last key moves. */
#define USUAL_LENGTH TM16_S(1)
#define AFTER_LAST_KEY TM16_MS(100)

typedef struct key_event {
    tm16_time time;
    const char *key;
    bool down;
    size_t order;
} key_event;

/* At one time, releases come first. */
static int by_time(const void *a, const void *b) {
    const key_event *left = a;
    const key_event *right = b;
    if (left->time != right->time) {
        return compare_numbers(left->time, right->time);
    }
    if (left->down != right->down) {
        return compare_numbers(left->down, right->down);
    }
    return compare_numbers(left->order, right->order);
}

/* KEY@A..B, or KEY@A for a key that stays down. */
static bool parse_press(const char *text, arena *pool, key_event *events, size_t *count,
                        sim_error *error) {
    char *key = arena_string(pool, text, strlen(text));
    char *from = strrchr(key, '@');
    if (!from) {
        return FAIL(error, "'%.60s' has no time" HELP "write it like K1/KS3@50ms..90ms", text);
    }
    *from++ = '\0';
    char *to = strstr(from, "..");
    if (to) {
        *to = '\0';
    }
    key_event press = {0, key, true, *count};
    key_event release = {0, key, false, *count};
    if (!parse_time(from, &press.time, error)) {
        return false;
    }
    events[(*count)++] = press;
    const char *end = to ? to + strlen("..") : "";
    if (!*end) {
        return true;
    }
    if (!parse_time(end, &release.time, error)) {
        return false;
    }
    if (release.time <= press.time) {
        return FAIL(error, "'%.60s' ends before it starts", text);
    }
    events[(*count)++] = release;
    return true;
}

static tm16_time length_of_run(const request *asked, const key_event *events, size_t count) {
    if (asked->given[OPT_FOR]) {
        return asked->program.length;
    }
    if (asked->given[OPT_LIVE]) {
        return TM16_TIME_MAX;
    }
    tm16_time last_key = count ? events[count - 1].time : 0;
    return GREATER(USUAL_LENGTH, last_key + AFTER_LAST_KEY);
}

static step **add_step(arena *pool, step **tail, step content) {
    *tail = arena_allocate(pool, sizeof content);
    **tail = content;
    return &(*tail)->next;
}

vector *firmware_vector(const request *asked, arena *pool, sim_error *error) {
    key_event *events = arena_allocate(pool, 2 * asked->argument_count * sizeof *events);
    size_t count = 0;
    for (const argument *each = asked->arguments; each < asked->arguments + asked->argument_count;
         each++) {
        if (each->id == OPT_PRESS && !parse_press(each->text, pool, events, &count, error)) {
            error_locate(error, "--press", 0);
            return NULL;
        }
    }
    qsort(events, count, sizeof *events, by_time);
    tm16_time end = length_of_run(asked, events, count);
    vector *scenario = arena_allocate(pool, sizeof *scenario);
    *scenario = (vector){.name = asked->path,
                         .file = asked->path,
                         .format = NEWEST_FORMAT,
                         .firmware = &asked->program};
    step **tail = &scenario->steps;
    tm16_time now = 0;
    for (const key_event *event = events; event < events + count; event++) {
        if (event->time > end && event->down) {
            error_set(error, "--press", 0,
                      "%s goes down after the run's end" HELP "run for longer, with --for",
                      event->key);
            return NULL;
        }
        if (event->time <= end) {
            tail = add_step(pool, tail, (step){.kind = STEP_WAIT, .value = event->time - now});
            step_kind kind = event->down ? STEP_PRESS : STEP_RELEASE;
            tail = add_step(pool, tail, (step){kind, .value = asked->bounce, .text = event->key});
            now = event->time;
        }
    }
    add_step(pool, tail, (step){.kind = STEP_WAIT, .value = end - now});
    return scenario;
}
