/* The C model and the RTL side by side, both copying the inputs of a third chip. */
#ifndef LOCKSTEP_PAIR_H
#define LOCKSTEP_PAIR_H

#include <stdio.h>
#include <tm16/tm16.h>

#include "rtl_chip.h"

typedef struct side {
    tm16_outputs pins;
    uint8_t ram[TM16_MAX_RAM];
} side;

typedef struct moment {
    tm16_time time;
    uint64_t inputs;
    side c, rtl;
} moment;

enum { KEPT_MOMENTS = 1024 };

typedef struct pair {
    tm16_listener listener;
    tm16_board board;
    tm16_chip chip;
    rtl_chip rtl;
    tm16_time tick, next_tick;
    tm16_time skipped; /* whole idle rounds of the scan, which would only repeat */
    /* The RTL has no delays, so its DIO pad is here. */
    bool pad_wants_low, pad_low;
    tm16_time pad_due;

    uint64_t ticks, moment_count;
    moment moments[KEPT_MOMENTS]; /* a ring */
    bool differs;
} pair;

/* `model` names the RTL; null takes one with the logic of the leader's part. False if there is
 * none. */
bool pair_start(pair *both, tm16_chip *leader, const char *model);
/* Runs on to the leader's time, and lets go of it. */
void pair_end(pair *both, tm16_chip *leader);

/* mismatch.c: for a pair that differs. */
void describe_mismatch(FILE *out, const pair *both);
void write_mismatch_vcd(FILE *out, const pair *both);

#endif
