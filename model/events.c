/* The list of listeners. */
#include "blocks.h"

void tm16_send(const tm16_chip *chip, const tm16_event *event) {
    for (const tm16_listener *listener = chip->listeners; listener; listener = listener->next) {
        if (listener->kinds & event->kind) {
            listener->callback(listener->context, chip, event);
        }
    }
}

NOINLINE void tm16_send_value(const tm16_chip *chip, tm16_event_kind kind, uint64_t index,
                              unsigned value) {
    tm16_send(chip, &(tm16_event){.kind = kind, .time = chip->now, .index = index, .value = value});
}

/* Takes `listener` out of the list, and puts it at the end if `keep`. */
static void relink(tm16_chip *chip, tm16_listener *listener, bool keep) {
    tm16_listener **link = &chip->listeners;
    chip->listening = keep ? listener->kinds : 0;
    while (*link) {
        if (*link == listener) {
            *link = listener->next;
        } else {
            chip->listening |= (*link)->kinds;
            link = &(*link)->next;
        }
    }
    if (keep) {
        listener->next = NULL;
        *link = listener;
    }
    chip->mux.told = tm16_get_outputs(chip);
    tm16_mux_plan(chip);
}

void tm16_listen(tm16_chip *chip, tm16_listener *listener) { relink(chip, listener, true); }
void tm16_unlisten(tm16_chip *chip, tm16_listener *listener) { relink(chip, listener, false); }

void tm16_unlisten_all(tm16_chip *chip) {
    chip->listeners = NULL;
    relink(chip, NULL, false);
}
