/* Between the MCU's pins and one chip's. */
#include "host/socket.h"

static int answering_pin(const chip_socket *place) {
    return place->pins[MCU_DOUT] == NO_PIN ? place->pins[TM16_DIO] : place->pins[MCU_DOUT];
}

/* The bit of an event that tells of this pin's pull-up; 0 if none does. */
static uint64_t pull_up_bit(const chip_socket *place, int pin) {
    for (size_t role = TM16_STB; role <= TM16_CLK; role++) {
        if (place->pins[role] == pin) {
            return event_line_pull_up(role);
        }
    }
    return pin == answering_pin(place) ? EVENT_PULL_UP : 0;
}

void socket_take_pull_ups(chip_socket *place) {
    const int pins[] = {place->pins[TM16_STB], place->pins[TM16_CLK], answering_pin(place)};
    place->pull_ups = 0;
    for (size_t i = 0; i < COUNT_OF(pins); i++) {
        if (state_of(pins[i]) & TM16_PIN_PULL_UP) {
            place->pull_ups |= pull_up_bit(place, pins[i]);
        }
    }
    set_host_pull_ups(place->chip, place->pull_ups);
}

/* A test may have driven the chip by itself. */
static uint64_t present_levels(const chip_socket *place) {
    return tm16_inputs(place->chip) | place->pull_ups;
}

static void stage_bits(chip_socket *place, uint64_t bits, uint64_t mask) {
    if (!place->has_staged) {
        place->staged = present_levels(place);
        place->has_staged = true;
    }
    place->staged = merge_bits(place->staged, bits, mask);
}

void socket_stage(chip_socket *place, int pin, unsigned state) {
    uint64_t pull_up = pull_up_bit(place, pin);
    if (pull_up) {
        stage_bits(place, state & TM16_PIN_PULL_UP ? pull_up : 0, pull_up);
    }
    for (size_t role = 0; role < ROLES; role++) {
        if (place->pins[role] == pin) {
            stage_bits(place, level_at(role, drive_of(state)), level_mask(role));
        }
    }
}

static void pass_on(chip_socket *place, uint64_t levels, host_moment moment) {
    tm16_instant event = {moment.time, levels};
    margin_follow(place->margin, &event, moment);
    if (!place->run) {
        forward_event(&event);
    }
}

void socket_commit(chip_socket *place, host_moment moment) {
    if (place->has_staged && place->staged != present_levels(place)) {
        place->pull_ups = place->staged & ~TM16_LEVELS(TM16_X, TM16_X, TM16_X);
        play_host_event(place->chip, &(tm16_instant){moment.time, place->staged});
        pass_on(place, place->staged, moment);
    }
    place->has_staged = false;
}

static tm16_level read_answer(chip_socket *place, const host_moment *moment) {
    if (!moment) {
        return tm16_peek_dout(place->chip);
    }
    if (tm16_in_frame(place->chip)) {
        pass_on(place, EVENT_SAMPLE, *moment);
    }
    return tm16_sample(place->chip, moment->time, TM16_DIO);
}

static tm16_level as_read(tm16_level level) { return level == TM16_LOW ? TM16_LOW : TM16_HIGH; }

tm16_level socket_read(chip_socket *place, int pin, const host_moment *moment) {
    if (pin == answering_pin(place)) {
        return as_read(read_answer(place, moment));
    }
    for (tm16_pin role = TM16_STB; role <= TM16_KEYINT; role++) {
        if (role != TM16_DIO && place->pins[role] == pin) {
            return as_read(tm16_peek(place->chip, role));
        }
    }
    return TM16_Z;
}
