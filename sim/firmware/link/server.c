/* Messages to tm16sim, and its orders. */
#include "firmware/link/server.h"

#include <stdlib.h>

bool server_receive_setup(link_server *self) {
    link_setup *setup = &self->setup;
    if (!receive_all(self->fd, &setup->size, sizeof setup->size) || setup->size != sizeof *setup) {
        return false;
    }
    char *rest = (char *)setup + sizeof setup->size;
    if (!receive_all(self->fd, rest, sizeof *setup - sizeof setup->size)) {
        return false;
    }
    setup->part.name = setup->part_name;
    setup->part.summary = "";
    setup->part.packages = NULL;
    setup->part.pins = NULL;
    setup->part.file = NULL;
    setup->part.like = NULL;
    setup->chip.part = &setup->part;
    setup->chip.board = &setup->board;
    return tm16_configure(&self->chip, &setup->chip) == TM16_OK;
}

void server_send(const link_server *self, const void *bytes, size_t size) {
    if (!send_all(self->fd, bytes, size)) {
        _Exit(1);
    }
}

void server_send_batch(link_server *self, batch_kind kind) {
    link_batch *batch = &self->batch;
    batch->kind = kind;
    server_send(self, batch, offsetof(link_batch, events) + batch->count * sizeof *batch->events);
    batch->count = 0;
}

void server_send_pins(const link_server *self, const pin_log *log) {
    server_send(self, log, sizeof *log);
    server_send(self, log->first_edges, log->count * sizeof *log->first_edges);
}

void server_add_event(link_server *self, const tm16_instant *event) {
    self->batch.events[self->batch.count++] = *event;
    if (self->batch.count == BATCH_EVENTS) {
        server_send_batch(self, BATCH_GOES_ON);
    }
}

static void follow_keys_and_power(link_server *self, const link_order *order) {
    tm16_chip *chip = &self->chip;
    tm16_time now = tm16_now(chip);
    if (order->power_cycles != self->power_cycles) {
        tm16_set_power(chip, now, false);
    }
    tm16_set_power(chip, now, order->powered);
    self->power_cycles = order->power_cycles;
    uint32_t changed = order->keys ^ tm16_keys_down(chip);
    while (changed) {
        unsigned key = take_lowest_bit(&changed);
        tm16_set_key(chip, now, TM16_KEY_K(key), TM16_KEY_KS(key), has_bit(order->keys, key));
    }
}

link_order server_next_order(link_server *self) {
    link_order order;
    if (!receive_all(self->fd, &order, sizeof order)) {
        _Exit(0); /* the emulators do not free all that they take */
    }
    if (order.kind == ORDER_RUN) {
        follow_keys_and_power(self, &order);
    }
    return order;
}
