/* Which chips are wired to which pins. */
#include "host/socket.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/strings.h"
#include "session/diagnosis.h"

static chip_socket sockets[TM16_HOST_CHIPS];
static size_t socket_count; /* none past this was ever used */

/* The first that has a chip, after `place` or from the start. */
static chip_socket *next_socket(chip_socket *place) {
    place = place ? place + 1 : sockets;
    while (place < sockets + socket_count && !place->chip) {
        place++;
    }
    return place < sockets + socket_count ? place : NULL;
}

tm16_time latest_chip_time(void) {
    tm16_time latest = 0;
    for (chip_socket *place = NULL; (place = next_socket(place));) {
        latest = GREATER(latest, tm16_now(place->chip));
    }
    return latest;
}

void advance_chips(tm16_time time) {
    for (chip_socket *place = NULL; (place = next_socket(place));) {
        tm16_advance(place->chip, time);
    }
}

static void note_call(early_kind kind, int pin, unsigned state) {
    if (socket_count) {
        forget_early_calls(true);
    } else {
        keep_early_call(kind, pin, state, present_moment());
    }
}

void stage_for_chips(int pin, unsigned state) {
    note_call(EARLY_STAGE, pin, state);
    for (chip_socket *place = NULL; (place = next_socket(place));) {
        socket_stage(place, pin, state);
    }
}

void commit_to_chips(host_moment moment) {
    note_call(EARLY_COMMIT, NO_PIN, 0);
    for (chip_socket *place = NULL; (place = next_socket(place));) {
        socket_commit(place, moment);
    }
}

tm16_level read_from_chips(int pin, const host_moment *moment) {
    tm16_level wire = TM16_Z;
    if (moment) {
        note_call(EARLY_READ, pin, 0);
    }
    for (chip_socket *place = NULL; (place = next_socket(place));) {
        tm16_level level = socket_read(place, pin, moment);
        if (wire != TM16_LOW && level != TM16_Z) {
            wire = level;
        }
    }
    return wire;
}

/* Null finds a free one. */
static chip_socket *socket_holding(const tm16_chip *chip) {
    for (chip_socket *place = sockets; place < sockets + TM16_HOST_CHIPS; place++) {
        if (place->chip == chip) {
            return place;
        }
    }
    return NULL;
}

chip_socket *find_socket(const tm16_chip *chip) { return chip ? socket_holding(chip) : NULL; }

/* tm16sim's own chip has no run, and stays. */
static void vacate(chip_socket *place, bool chip_alive) {
    if (!place->run) {
        return;
    }
    close_waveform(place, chip_alive);
    if (chip_alive) {
        session_stop_watching(place->run);
        tm16_unlisten(place->chip, &place->at_finish);
    }
    session_free(place->run);
    free(place->margin);
    *place = (chip_socket){0};
}

static void occupy(chip_socket *place) {
    if (place == sockets + socket_count) {
        socket_count++;
    }
    place->margin = allocate(sizeof *place->margin);
    margin_start(place->margin, place->chip);
}

/* A chip that missed no call gets them all; a later one gets the pins as they stand. */
static void catch_up(chip_socket *place) {
    if (!replay_early_calls(place)) {
        tm16_level stb = drive_of(state_of(place->pins[TM16_STB]));
        tm16_level clk = drive_of(state_of(place->pins[TM16_CLK]));
        tm16_level dio = drive_of(state_of(place->pins[TM16_DIO]));
        tm16_preset(place->chip, TM16_LEVELS(stb, clk, dio));
        socket_take_pull_ups(place);
        margin_start(place->margin, place->chip);
    }
    advance_chips(present_moment().time);
}

static void name_by_number(const void *context, size_t pin, char *out, size_t size) {
    (void)context;
    append(out, size, "%zu", pin);
}

static void survey_host(void *context, survey *seen) {
    const int *pins = ((const chip_socket *)context)->pins;
    size_t roles[ROLES] = {(size_t)pins[TM16_STB], (size_t)pins[TM16_CLK], (size_t)pins[TM16_DIO]};
    pin_log_survey(log_of_pins(), roles, (pin_namer){name_by_number, NULL}, seen);
}

link_evidence socket_evidence(chip_socket *place) {
    return (link_evidence){.survey = survey_host, .context = place};
}

void describe_socket_calls(const chip_socket *place, call_timing *calls) {
    describe_calls(calls);
    for (size_t rule = 0; rule < TM16_INTERVAL_COUNT; rule++) {
        calls->needs[rule] = place ? place->margin->needs[rule] : 0;
    }
}

static void judge_at_finish(void *context, const tm16_chip *chip, const tm16_event *event) {
    chip_socket *place = context;
    link_evidence evidence = socket_evidence(place);
    (void)chip;
    (void)event;
    diagnose_link(place->run, &evidence);
}

tm16_status tm16_host_attach(tm16_chip *chip, int stb_pin, int clk_pin, int dio_pin) {
    bool all_exist = is_a_pin(stb_pin) && is_a_pin(clk_pin) && is_a_pin(dio_pin);
    bool all_differ = stb_pin != clk_pin && clk_pin != dio_pin && dio_pin != stb_pin;
    if (!chip || !all_exist || !all_differ) {
        return TM16_BAD_ARGUMENT;
    }
    for (chip_socket *place = NULL; (place = next_socket(place));) {
        if (place->chip == chip || place->pins[TM16_STB] == stb_pin) {
            vacate(place, place->chip == chip);
        }
    }
    settle_host();
    chip_socket *place = socket_holding(NULL);
    if (!place) {
        return TM16_BAD_ARGUMENT;
    }
    *place = (chip_socket){
        chip, {stb_pin, clk_pin, dio_pin, NO_PIN, NO_PIN}, session_watch("driver", chip)};
    place->at_finish = (tm16_listener){TM16_ON_FINISH, judge_at_finish, place, NULL};
    tm16_listen(chip, &place->at_finish);
    occupy(place);
    catch_up(place);
    return TM16_OK;
}

chip_socket *attach_linked_chip(tm16_chip *chip, const wiring_plan *plan) {
    chip_socket *place = sockets;
    place->chip = chip;
    memcpy(place->pins, plan->pins, sizeof place->pins);
    occupy(place);
    return place;
}

tm16_status tm16_host_attach_keyint(tm16_chip *chip, int pin) {
    chip_socket *place = find_socket(chip);
    if (!place || !is_a_pin(pin) || !tm16_get_config(chip)->part->has_keyint) {
        return TM16_BAD_ARGUMENT;
    }
    place->pins[TM16_KEYINT] = pin;
    return TM16_OK;
}

tm16_status tm16_host_attach_dout(tm16_chip *chip, int pin) {
    chip_socket *place = find_socket(chip);
    if (!place || !is_a_pin(pin)) {
        return TM16_BAD_ARGUMENT;
    }
    for (tm16_pin role = TM16_STB; role <= TM16_KEYINT; role++) {
        if (place->pins[role] == pin) {
            return TM16_BAD_ARGUMENT;
        }
    }
    place->pins[MCU_DOUT] = pin;
    tm16_set_separate_dout(chip, true);
    tm16_set_separate_dout(&place->margin->twin, true);
    socket_take_pull_ups(place);
    return TM16_OK;
}

void tm16_host_detach(tm16_chip *chip) {
    chip_socket *place = find_socket(chip);
    if (place) {
        settle_host();
        vacate(place, true);
    }
}

void close_all_waveforms(void) {
    for (size_t i = 0; i < socket_count; i++) {
        close_waveform(&sockets[i], false);
    }
}

void reset_sockets(void) {
    for (size_t i = 0; i < socket_count; i++) {
        vacate(&sockets[i], false);
    }
    if (!tm16_host_is_linked()) {
        socket_count = 0;
        forget_early_calls(false);
    }
}
