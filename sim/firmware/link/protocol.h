/* What tm16sim and a helper say to each other, over the helper's standard input. A user's program
 * speaks it too, through the library tm16-host.
 *
 * The helper keeps a copy of the chip, so that it can answer the MCU without asking. It reports
 * every event, and tm16sim plays them into the chip that counts. */
#ifndef SIM_FIRMWARE_LINK_PROTOCOL_H
#define SIM_FIRMWARE_LINK_PROTOCOL_H

#include "base/sockets.h"
#include "firmware/common/machine.h"

/* A program that has this in its environment has the link on this descriptor. */
#define PROGRAM_LINK_VARIABLE "TM16_PROGRAM_LINK"
enum { PROGRAM_LINK_FD = 3 };
/* How much processor time a program may take between two calls. */
enum { SPIN_SECONDS = 2 };

/* Sent once. The flash and EEPROM bytes follow it. The answer is a sim_error, empty for success. */
typedef struct link_setup {
    uint32_t size; /* of this struct, as a check that the two programs match */
    machine_setup machine;
    char part_name[32];
    tm16_config chip; /* the pointers in these two mean nothing to the helper */
    tm16_part part;
    tm16_board board;
    uint32_t flash_size, eeprom_size;
} link_setup;

typedef enum order_kind {
    ORDER_RUN,      /* answered with link_batch, until one is the last */
    ORDER_DESCRIBE, /* with an mcu_status */
    ORDER_PINS      /* with a pin_log, followed by its first edges */
} order_kind;

/* Keys and power are as they stand at the start. */
typedef struct link_order {
    tm16_time until;
    uint32_t kind, keys, power_cycles, powered;
} link_order;

enum { BATCH_EVENTS = 1024 };

typedef enum batch_kind {
    BATCH_GOES_ON,
    BATCH_ENDS_ORDER,
    BATCH_ENDS_PROGRAM /* the answers to ORDER_DESCRIBE and ORDER_PINS follow, unasked */
} batch_kind;

/* Only `count` events are sent. Those of the last instruction may be past the order's time. A
 * helper that is busy sends an empty batch now and then, as a sign of life. */
typedef struct link_batch {
    uint32_t count, kind;
    tm16_instant events[BATCH_EVENTS];
} link_batch;

/* serve.c: the whole of a helper's main. */
int serve_machine(const char *name, const machine_kind *kind);

#endif
