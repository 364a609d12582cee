/* Stepping the chip from an HDL simulator, and counting what it finds. */
#include "hdl/port.h"

static void count_finding(hdl_port *port, const tm16_finding *finding) {
    if (has_bit(port->allowed, finding->rule) || is_beyond_the_simulator(port, finding->rule)) {
        return;
    }
    if (finding->severity == TM16_WARNING) {
        port->warnings++;
    }
    if (finding->severity == TM16_ERROR || port->strict) {
        port->errors++;
    }
    port->counts_changed = true;
    uint64_t times = port->chip.counts[finding->rule];
    if (times <= TIMES_PRINTED && port->queued < QUEUE_SIZE) {
        port->queue[port->queued] = (queued_finding){
            .finding = *finding,
            .is_last = times == TIMES_PRINTED,
            .pulled_down = port->pulled_down,
        };
        port->queued++;
    }
}

static void hdl_event(void *context, const tm16_chip *chip, const tm16_event *event) {
    hdl_port *port = context;
    (void)chip;
    if (event->kind == TM16_ON_FINDING) {
        count_finding(port, event->finding);
    } else {
        port->display_changed = true;
    }
}

/* The state may move between calls, so the listener lasts for one. */
static void start_listening(hdl_port *port, tm16_listener *listener) {
    *listener = (tm16_listener){TM16_ON_FINDING | TM16_ON_WRITE | TM16_ON_DISPLAY, hdl_event, port};
    tm16_listen(&port->chip, listener);
}

int tm16_hdl_use_part(long long *state, const tm16_part *part, int osc_hz, int seed) {
    hdl_port *port = port_of(state);
    *port = (hdl_port){.display_changed = true};
    tm16_config config = {.part = part, .osc_hz = (uint32_t)osc_hz, .seed = (uint32_t)seed};
    tm16_status status = tm16_configure(&port->chip, &config);
    if (status == TM16_BAD_ARGUMENT) {
        tm16_hdl_complain(state, "there is no part with this OSC_HZ; give 0, or 1 kHz to 100 MHz");
    }
    return (int)status;
}

static void apply_keys(hdl_port *port) {
    tm16_chip *chip = &port->chip;
    uint32_t changed = port->keys ^ chip->keys.down;
    for (; changed; changed = without_lowest_bit(changed)) {
        unsigned key = lowest_bit(changed);
        bool down = has_bit(port->keys, key);
        if (tm16_set_key(chip, chip->now, TM16_KEY_K(key), TM16_KEY_KS(key), down) != TM16_OK) {
            port->lacking_keys |= 1U << key;
        }
    }
}

static void apply_pending(hdl_port *port) {
    if (!port->has_pending) {
        return;
    }
    if (port->pending.time == 0) {
        tm16_preset(&port->chip, port->pending.levels);
    }
    tm16_play(&port->chip, &port->pending, 1);
    apply_keys(port);
    port->has_pending = false;
}

static tm16_status catch_up(hdl_port *port, tm16_time time) {
    tm16_listener listener;
    start_listening(port, &listener);
    if (time > port->pending.time) {
        apply_pending(port);
    }
    tm16_status status = tm16_advance(&port->chip, time);
    tm16_unlisten_all(&port->chip);
    return status;
}

/* While the chip pulls, a wire that is not low means a fight, and a low one hides the host. */
static tm16_level host_drive(const tm16_chip *chip, unsigned levels) {
    tm16_level wire = TM16_LEVEL_OF(levels, TM16_DIO);
    if (!chip->dio.pulling) {
        return wire;
    }
    if (wire != TM16_LOW) {
        return TM16_HIGH;
    }
    return levels & TM16_HDL_HOST_LOW ? TM16_LOW : TM16_Z;
}

static void take_inputs(hdl_port *port, unsigned levels, uint32_t keys) {
    const tm16_chip *chip = &port->chip;
    uint64_t stb_and_clk = levels & TM16_LEVELS(TM16_X, TM16_X, 0);
    port->pending.time = chip->now;
    port->pending.levels = stb_and_clk | TM16_LEVELS(0, 0, host_drive(chip, levels));
    if (port->pending.levels != chip->inputs || port->keys != keys) {
        port->has_pending = true;
    }
    port->keys = keys;
    port->no_strengths = levels & TM16_HDL_NO_STRENGTHS;
    /* A pull-down shows only while nothing drives the line, so it is remembered. */
    if (levels & TM16_HDL_PULLED_DOWN) {
        port->pulled_down = true;
    } else if (TM16_LEVEL_OF(levels, TM16_DIO) == TM16_Z) {
        port->pulled_down = false;
    }
}

static int give_outputs(hdl_port *port) {
    tm16_outputs out = tm16_get_outputs(&port->chip);
    uint8_t grid_levels = (uint8_t)~out.grid;
    int result = out.seg | grid_levels << TM16_MAX_SEGS;
    if (!out.keyint_low) {
        result |= TM16_HDL_KEYINT;
    }
    if (out.dio_low) {
        result |= TM16_HDL_PULL;
    }
    if (port->display_changed) {
        result |= TM16_HDL_DISPLAY_CHANGED;
    }
    if (port->counts_changed || port->queued || port->lacking_keys != port->lacking_told) {
        result |= TM16_HDL_HAS_FINDING;
    }
    port->display_changed = false;
    port->counts_changed = false;
    return result;
}

int tm16_hdl_step(long long *state, long long time_ps, int levels, int keys) {
    hdl_port *port = port_of(state);
    if (catch_up(port, (tm16_time)time_ps) != TM16_OK) {
        return TM16_HDL_TOO_LATE;
    }
    take_inputs(port, (unsigned)levels, (uint32_t)keys);
    return give_outputs(port);
}

long long tm16_hdl_next(long long *state, int scan) {
    const hdl_port *port = port_of(state);
    tm16_time next = port->chip.now + 1;
    if (!port->has_pending) {
        unsigned watch = scan ? TM16_WATCH_ALL : TM16_WATCH_DIO;
        next = tm16_next_change(&port->chip, watch);
    }
    return next > INT64_MAX ? -1 : (long long)next;
}

void tm16_hdl_power(long long *state, int on) {
    hdl_port *port = port_of(state);
    tm16_listener listener;
    start_listening(port, &listener);
    apply_pending(port);
    tm16_set_power(&port->chip, port->chip.now, on);
    tm16_unlisten_all(&port->chip);
}

void tm16_hdl_finish(long long *state) {
    hdl_port *port = port_of(state);
    tm16_listener listener;
    start_listening(port, &listener);
    apply_pending(port);
    tm16_finish(&port->chip);
    tm16_unlisten_all(&port->chip);
    port->counts_changed = false;
}

int tm16_hdl_errors(long long *state) { return (int)least(port_of(state)->errors, INT32_MAX); }

int tm16_hdl_warnings(long long *state) { return (int)least(port_of(state)->warnings, INT32_MAX); }

int tm16_hdl_ram(long long *state, int address) { return tm16_ram(&port_of(state)->chip, address); }

int tm16_hdl_shows(long long *state, const char *text) {
    return tm16_shows(&port_of(state)->chip, text);
}
