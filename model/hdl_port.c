/* The flat interface for HDL simulators. It is in the library so that DPI needs nothing else. */
#include "blocks.h"

#include <tm16/hdl.h>

enum { QUEUE_SIZE = 40, LINE_SIZE = 480 };

typedef struct hdl_port {
    tm16_chip chip;
    tm16_instant pending;
    uint32_t keys;
    bool has_pending, display_changed;
    unsigned queued, taken;
    tm16_finding queue[QUEUE_SIZE];
    char text[LINE_SIZE];
} hdl_port;

_Static_assert(sizeof(hdl_port) <= TM16_HDL_WORDS * sizeof(long long), "the state fits its array");

static hdl_port *port_of(long long *state) { return (hdl_port *)(void *)state; }

static void hdl_event(void *context, const tm16_chip *chip, const tm16_event *event) {
    hdl_port *port = context;
    (void)chip;
    if (event->kind != TM16_ON_FINDING) {
        port->display_changed = true;
    } else if (port->queued < QUEUE_SIZE) {
        port->queue[port->queued++] = *event->finding;
    }
}

int tm16_hdl_init(long long *state, const char *part, int osc_hz, int seed) {
    hdl_port *port = port_of(state);
    *port = (hdl_port){.display_changed = true};
    tm16_config config = {tm16_find_part(part), NULL, (uint32_t)osc_hz, (uint32_t)seed};
    return (int)tm16_configure(&port->chip, &config);
}

static void apply_pending(hdl_port *port) {
    tm16_chip *chip = &port->chip;
    if (port->pending.time == 0) {
        tm16_preset(chip, port->pending.levels);
    }
    tm16_play(chip, &port->pending, 1);
    for (uint32_t changed = port->keys ^ chip->keys.down; changed; changed &= changed - 1) {
        int key = (int)lowest_bit(changed);
        tm16_set_key(chip, chip->now, key % TM16_MAX_K + 1, key / TM16_MAX_K + 1,
                     port->keys >> key & 1);
    }
    port->has_pending = false;
}

/* The state may move between calls, so the listener lasts for one. */
static tm16_status catch_up(hdl_port *port, tm16_time time, bool finish) {
    tm16_listener listener = {TM16_ON_FINDING | TM16_ON_WRITE | TM16_ON_DISPLAY, hdl_event, port,
                              NULL};
    tm16_listen(&port->chip, &listener);
    if (port->has_pending && (finish || time > port->pending.time)) {
        apply_pending(port);
    }
    tm16_status status = tm16_advance(&port->chip, time);
    if (finish) {
        tm16_finish(&port->chip);
    }
    tm16_unlisten_all(&port->chip);
    return status;
}

/* While the chip pulls, a wire that is not low means a fight, and one that is low hides the host.
 */
static uint64_t host_levels(const tm16_chip *chip, unsigned levels) {
    tm16_level dio = TM16_LEVEL_OF(levels, TM16_DIO);
    if (chip->dio.pulling) {
        dio = dio != TM16_LOW ? TM16_HIGH : levels & TM16_HDL_HOST_LOW ? TM16_LOW : TM16_Z;
    }
    return (levels & TM16_LEVELS(3, 3, 0)) | TM16_LEVELS(0, 0, dio);
}

int tm16_hdl_step(long long *state, long long time_ps, int levels, int keys) {
    hdl_port *port = port_of(state);
    tm16_chip *chip = &port->chip;
    if (catch_up(port, (tm16_time)time_ps, false) != TM16_OK) {
        return TM16_HDL_TOO_LATE;
    }
    port->pending = (tm16_instant){chip->now, host_levels(chip, (unsigned)levels)};
    port->has_pending =
        port->pending.levels != chip->inputs || port->keys != (uint32_t)keys || port->has_pending;
    port->keys = (uint32_t)keys;
    tm16_outputs out = tm16_get_outputs(chip);
    int flags = (out.keyint_low ? 0 : TM16_HDL_KEYINT) | (out.dio_low ? TM16_HDL_PULL : 0) |
                (port->display_changed ? TM16_HDL_DISPLAY_CHANGED : 0) |
                (port->queued ? TM16_HDL_HAS_FINDING : 0);
    port->display_changed = false;
    return out.seg | (uint8_t)~out.grid << TM16_MAX_SEGS | flags;
}

long long tm16_hdl_next(long long *state, int scan) {
    const hdl_port *port = port_of(state);
    tm16_time next = port->has_pending
                         ? port->chip.now + 1
                         : tm16_next_change(&port->chip, scan ? TM16_WATCH_ALL : TM16_WATCH_DIO);
    return next > INT64_MAX ? -1 : (long long)next;
}

void tm16_hdl_finish(long long *state) { catch_up(port_of(state), port_of(state)->chip.now, true); }
int tm16_hdl_errors(long long *state) {
    return (int)earlier(port_of(state)->chip.errors, INT32_MAX);
}
int tm16_hdl_ram(long long *state, int address) { return tm16_ram(&port_of(state)->chip, address); }
const char *tm16_hdl_text(long long *state) {
    return tm16_text(&port_of(state)->chip, port_of(state)->text);
}
int tm16_hdl_char(long long *state, int index) {
    return (unsigned)index < LINE_SIZE ? (unsigned char)port_of(state)->text[index] : 0;
}

const char *tm16_hdl_finding(long long *state) {
    hdl_port *port = port_of(state);
    text_writer line = tm16_write_start(port->text, LINE_SIZE);
    if (port->taken == port->queued) {
        port->taken = port->queued = 0;
        return port->text;
    }
    const tm16_finding *finding = &port->queue[port->taken++];
    char words[TM16_MESSAGE_SIZE];
    tm16_write(&line, finding->severity == TM16_ERROR ? "error[" : "warning[");
    tm16_write(&line, tm16_rule_at(finding->rule)->name);
    tm16_write(&line, "] at ");
    tm16_write_time(&line, finding->time);
    tm16_write(&line, ": ");
    tm16_write(&line, tm16_describe(port->chip.config.part, finding, words, sizeof words));
    tm16_write(&line, "; help: ");
    tm16_write(&line, tm16_advise(port->chip.config.part, finding, words, sizeof words));
    return port->text;
}
