/* Orders to the far end of the link, and the events that come back. */
#include "firmware/link/remote.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/strings.h"
#include "base/system.h"

static void count_power_cycles(void *context, const tm16_chip *chip, const tm16_event *event) {
    remote *self = context;
    (void)chip;
    if (event->value) {
        self->power_cycles++;
    }
}

void remote_start(remote *self, const host_calls *calls, session *run) {
    self->base = (host){calls, run};
    self->link = -1;
    self->output = -1;
    self->listener = (tm16_listener){TM16_ON_POWER, count_power_cycles, self, NULL};
    tm16_listen(run->chip, &self->listener);
}

static void close_if_open(int *fd) {
    if (*fd >= 0) {
        close(*fd);
    }
    *fd = -1;
}

void remote_close(remote *self) {
    tm16_unlisten(self->base.run->chip, &self->listener);
    close_if_open(&self->link);
    close_if_open(&self->output);
    free(self->early);
}

/* One read takes all that a pipe can hold. */
void remote_take_output(remote *self) {
    uint8_t bytes[1 << 16];
    if (!await_either(self->output, -1, 0)) {
        return;
    }
    ssize_t count = read(self->output, bytes, sizeof bytes);
    if (count <= 0) {
        close_if_open(&self->output);
    }
    for (ssize_t i = 0; i < count; i++) {
        uart_add(&self->base.run->uart, bytes[i]);
    }
}

/* A program would stand still if nobody took what it prints. */
static bool receive(remote *self, void *bytes, size_t size) {
    double deadline = wall_clock() + HELPER_PATIENCE_SECONDS;
    while (self->output >= 0 && !await_either(self->link, self->output, deadline - wall_clock())) {
        remote_take_output(self);
        if (wall_clock() >= deadline) {
            errno = ETIMEDOUT;
            return false;
        }
    }
    return receive_all(self->link, bytes, size);
}

static bool send_setup(const remote *self, const host_request *asked) {
    const tm16_config *config = session_config(self->base.run);
    const image *code = asked->code;
    link_setup setup;
    memset(&setup, 0, sizeof setup); /* the padding is sent too */
    setup.size = sizeof setup;
    setup.machine = *asked->setup;
    setup.chip = *config;
    setup.board = *config->board;
    setup.part = *config->part;
    append(setup.part_name, sizeof setup.part_name, "%s", config->part->name);
    if (!code) {
        return send_all(self->link, &setup, sizeof setup);
    }
    setup.flash_size = code->flash_size;
    setup.eeprom_size = code->eeprom_size;
    if (!send_all(self->link, &setup, sizeof setup)) {
        return false;
    }
    if (!send_all(self->link, code->flash, code->flash_size)) {
        return false;
    }
    return send_all(self->link, code->eeprom, code->eeprom_size);
}

bool remote_set_up(remote *self, const host_request *asked, sim_error *answer) {
    if (!send_setup(self, asked) || !receive(self, answer, sizeof *answer)) {
        return false;
    }
    answer->text[sizeof answer->text - 1] = '\0';
    return true;
}

static void take_or_keep(remote *self, const tm16_instant *event, tm16_time until) {
    if (event->time <= until) {
        take_host_event(self->base.run, event);
        return;
    }
    self->early = grow(self->early, self->early_count, sizeof *event);
    self->early[self->early_count++] = *event;
}

static void take_early_events(remote *self, tm16_time until) {
    tm16_instant *events = self->early;
    size_t count = self->early_count;
    self->early = NULL;
    self->early_count = 0;
    for (size_t i = 0; i < count; i++) {
        take_or_keep(self, &events[i], until);
    }
    free(events);
}

static bool take_batch(remote *self, tm16_time until) {
    link_batch *batch = &self->batch;
    if (!receive(self, batch, offsetof(link_batch, events))) {
        return false;
    }
    if (batch->count > BATCH_EVENTS) {
        errno = EPROTO;
        return false;
    }
    if (!receive_all(self->link, batch->events, batch->count * sizeof *batch->events)) {
        return false;
    }
    for (size_t i = 0; i < batch->count; i++) {
        take_or_keep(self, &batch->events[i], until);
    }
    return true;
}

bool remote_take_batches(remote *self, tm16_time time) {
    do {
        self->is_lost = !take_batch(self, time);
    } while (!self->is_lost && self->batch.kind == BATCH_GOES_ON);
    return !self->is_lost;
}

bool remote_run(remote *self, tm16_time time) {
    const tm16_chip *chip = self->base.run->chip;
    link_order order = {time, ORDER_RUN, tm16_keys_closed(chip), self->power_cycles,
                        tm16_powered(chip)};
    take_early_events(self, time);
    self->is_lost = !send_all(self->link, &order, sizeof order);
    return !self->is_lost && remote_take_batches(self, time);
}

static void ask(remote *self, order_kind kind) {
    link_order order = {.kind = kind};
    if (!self->is_lost && !send_all(self->link, &order, sizeof order)) {
        self->is_lost = true;
    }
}

/* One that is lost by now has nothing to add: all that it did has been played. */
static bool take_answer(remote *self, void *answer, size_t size) {
    if (self->is_lost || !receive_all(self->link, answer, size)) {
        self->is_lost = true;
        memset(answer, 0, size);
    }
    return !self->is_lost;
}

void remote_get_status(remote *self, bool asks, mcu_status *status) {
    if (asks) {
        ask(self, ORDER_DESCRIBE);
    }
    take_answer(self, status, sizeof *status);
}

void remote_get_pins(remote *self, bool asks, pin_log *log) {
    if (asks) {
        ask(self, ORDER_PINS);
    }
    take_answer(self, log, sizeof *log);
    log->count = LESSER(log->count, (size_t)MOST_MCU_PINS * SURVEYED_EDGES);
    size_t size = log->count * sizeof *log->first_edges;
    log->first_edges = allocate(size);
    if (!take_answer(self, log->first_edges, size)) {
        log->count = 0;
    }
}
