/* Turns what an MCU does to its ports into events for the chip, and answers its reads. */
#include "firmware/common/wires.h"

static uint64_t with_byte(uint64_t kind, unsigned byte) {
    return kind | (uint64_t)byte << EVENT_BYTE_SHIFT;
}

void set_host_pull_ups(tm16_chip *chip, uint64_t levels) {
    tm16_set_host_pullup(chip, levels & EVENT_PULL_UP);
    tm16_set_host_line_pullup(chip, TM16_STB, levels & event_line_pull_up(TM16_STB));
    tm16_set_host_line_pullup(chip, TM16_CLK, levels & event_line_pull_up(TM16_CLK));
}

void play_host_event(tm16_chip *chip, const tm16_instant *event) {
    if (event->levels & EVENT_UART) {
        return;
    }
    tm16_set_time_doubt(chip, (uint8_t)(event->levels >> EVENT_BYTE_SHIFT));
    if (event->levels & EVENT_SAMPLE) {
        tm16_sample(chip, event->time, TM16_DIO);
        return;
    }
    tm16_advance(chip, event->time);
    set_host_pull_ups(chip, event->levels);
    tm16_play(chip, &(tm16_instant){event->time, event->levels % EVENT_PULL_UP}, 1);
}

static void send(wires *pins, tm16_time time, uint64_t levels) {
    tm16_instant event = {GREATER(time, tm16_now(pins->chip)), levels};
    pins->take(pins->context, &event);
}

void wires_start(wires *pins) {
    pins->levels = TM16_LEVELS(TM16_Z, TM16_Z, TM16_Z);
    for (size_t role = 0; role < MCU_PINS; role++) {
        int pin = pins->plan.pins[role];
        if (pin != NO_PIN) {
            pins->to_chip[port_of_pin(pin)] |= (uint16_t)mask_of_pin(pin);
        }
    }
}

static int answering_pin(const wires *pins) {
    const int *roles = pins->plan.pins;
    return roles[MCU_DOUT] != NO_PIN ? roles[MCU_DOUT] : roles[TM16_DIO];
}

static tm16_level driven_level(const wires *pins, int pin) {
    const port_drive *drive = &pins->ports[port_of_pin(pin)];
    if (drive->low & mask_of_pin(pin)) {
        return TM16_LOW;
    }
    return drive->high & mask_of_pin(pin) ? TM16_HIGH : TM16_Z;
}

static bool is_pulled_up(const wires *pins, int pin) {
    return pins->ports[port_of_pin(pin)].pulled_up & mask_of_pin(pin);
}

static uint64_t levels_for_chip(const wires *pins) {
    uint64_t levels = 0;
    for (size_t role = 0; role < ROLES; role++) {
        levels |= level_at(role, driven_level(pins, pins->plan.pins[role]));
    }
    for (size_t role = TM16_STB; role <= TM16_CLK; role++) {
        if (is_pulled_up(pins, pins->plan.pins[role])) {
            levels |= event_line_pull_up(role);
        }
    }
    if (is_pulled_up(pins, answering_pin(pins))) {
        levels |= EVENT_PULL_UP;
    }
    return levels;
}

void wires_drive(wires *pins, tm16_time time, unsigned port, port_drive drive) {
    uint32_t changed = drive.low ^ pins->ports[port].low;
    pins->ports[port] = drive;
    while (changed) {
        unsigned bit = take_lowest_bit(&changed);
        pin_log_note(&pins->log, time, MCU_PIN(port, bit), !has_bit(drive.low, bit));
    }
    if (!pins->to_chip[port]) {
        return;
    }
    uint64_t levels = levels_for_chip(pins);
    if (levels != pins->levels) {
        pins->levels = levels;
        pins->last_activity = time;
        send(pins, time, with_byte(levels, pins->doubt_percent));
    }
}

static bool is_among(int pin, unsigned port, unsigned mask) {
    return pin != NO_PIN && port_of_pin(pin) == port && mask & mask_of_pin(pin);
}

static unsigned pulled_low_by_chip(wires *pins, tm16_time time, unsigned port, unsigned wanted) {
    int answer = answering_pin(pins);
    int keyint = pins->plan.pins[TM16_KEYINT];
    unsigned low = 0;
    if (is_among(answer, port, wanted) && tm16_in_frame(pins->chip)) {
        send(pins, time, with_byte(EVENT_SAMPLE, pins->doubt_percent));
    } else {
        tm16_advance(pins->chip, time);
    }
    if (is_among(answer, port, UINT16_MAX) && tm16_peek_dout(pins->chip) == TM16_LOW) {
        low |= mask_of_pin(answer);
    }
    if (is_among(keyint, port, UINT16_MAX) && tm16_get_outputs(pins->chip).keyint_low) {
        low |= mask_of_pin(keyint);
    }
    return low;
}

unsigned wires_read(wires *pins, tm16_time time, unsigned port, unsigned wanted) {
    const port_drive *drive = &pins->ports[port];
    unsigned levels = ~(unsigned)drive->pulled_down | pins->to_chip[port];
    levels = (unsigned)merge_bits(levels, pins->plan.held_high[port], pins->plan.held[port]);
    levels = (levels | drive->high) & ~(unsigned)drive->low;
    if (pins->to_chip[port]) {
        levels &= ~pulled_low_by_chip(pins, time, port, wanted);
    }
    return levels & UINT16_MAX;
}

bool wires_read_miso(wires *pins, tm16_time time, int miso, int mosi) {
    bool shares_dio = mosi != NO_PIN && answering_pin(pins) == mosi;
    int pin = shares_dio ? mosi : miso;
    if (pin == NO_PIN) {
        return false;
    }
    return wires_read(pins, time, port_of_pin(pin), mask_of_pin(pin)) & mask_of_pin(pin);
}

tm16_time wires_next_input(wires *pins, tm16_time time) {
    if (pins->plan.pins[TM16_KEYINT] == NO_PIN) {
        return TM16_NEVER;
    }
    tm16_advance(pins->chip, time);
    return tm16_next_change(pins->chip, TM16_WATCH_KEYINT);
}

void wires_send_uart(wires *pins, tm16_time time, uint8_t byte) {
    pins->last_activity = time;
    send(pins, time, with_byte(EVENT_UART, byte));
}
