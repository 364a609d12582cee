/* A chip's place on the host. */
#ifndef SIM_SOCKET_H
#define SIM_SOCKET_H

#include "base/output.h"
#include "host/mcu.h"
#include "reports/waveform.h"
#include "session/link.h"

typedef struct chip_socket {
    tm16_chip *chip;    /* null if the socket is free */
    int pins[MCU_PINS]; /* the last two may be NO_PIN */
    session *run;       /* null for the chip of tm16sim's run */
    call_margin *margin;
    uint64_t pull_ups; /* as in a host's event */
    bool has_staged;
    uint64_t staged; /* as in a host's event */
    tm16_listener at_finish;
    waveform *waves;
    output vcd;
    char *vcd_path;
} chip_socket;

/* NULL if the chip is null, or not attached. */
chip_socket *find_socket(const tm16_chip *chip);
/* Wires tm16sim's chip, which nothing else can take off. */
chip_socket *attach_linked_chip(tm16_chip *chip, const wiring_plan *plan);
/* What the host can add on why the socket's chip heard nothing. */
link_evidence socket_evidence(chip_socket *place);
/* `place` may be null. */
void describe_socket_calls(const chip_socket *place, call_timing *calls);
/* Completes the socket's waveform, if it has one. */
bool close_waveform(chip_socket *place, bool chip_alive);
void close_all_waveforms(void);

/* socket_pins.c: one chip's share of the calls in mcu.h. */
/* Gives the chip the pins' pull-ups as they stand. */
void socket_take_pull_ups(chip_socket *place);
void socket_stage(chip_socket *place, int pin, unsigned state);
void socket_commit(chip_socket *place, host_moment moment);
tm16_level socket_read(chip_socket *place, int pin, const host_moment *moment);

/* early_calls.c: what the pins do before any chip is attached is kept for those that come. */
typedef enum early_kind { EARLY_STAGE, EARLY_COMMIT, EARLY_READ } early_kind;
void keep_early_call(early_kind kind, int pin, unsigned state, host_moment moment);
/* False if the chip is too late for them. */
bool replay_early_calls(chip_socket *place);
/* With `for_good`, none is kept from now on. */
void forget_early_calls(bool for_good);

#endif
