/* The one interface behind which every kind of firmware runs. */
#ifndef SIM_FIRMWARE_HOST_H
#define SIM_FIRMWARE_HOST_H

#include "firmware/common/machine.h"
#include "session/session.h"

/* What is known of an MCU before it runs. */
typedef struct mcu_facts {
    uint64_t usual_hz;
    char first_port;    /* 'A', or '0'; 0 if its pins are plain numbers */
    uint16_t ports;     /* a bit for each that it may have */
    unsigned port_bits; /* in each */
    const char *timing; /* where its cycle counts come from */
} mcu_facts;

struct host_request;

/* A kind of MCU. */
typedef struct host_family {
    cpu_kind cpu;
    const char *title, *examples, *pin_example;
    /* False if the MCU is not of this family. The name is in lower case. */
    bool (*knows)(const char *mcu, mcu_facts *facts);
    /* Null on failure. */
    struct host *(*open)(const struct host_request *asked, session *run, sim_error *error);
    const machine_kind *machine;  /* for open_local_host */
    const char *helper, *package; /* for open_helper_host */
} host_family;

extern const host_family avr_family, mcs51_family, cortex_m_family, program_family;

/* Firmware that runs, and drives a session's chip. */
typedef struct host {
    const struct host_calls *calls;
    session *run;
} host;

typedef struct host_calls {
    bool (*run_until)(host *self, tm16_time time, sim_error *error);
    void (*describe)(host *self, mcu_status *status);
    /* What all its pins have done so far. The caller frees the log. */
    void (*log_pins)(host *self, pin_log *log);
    void (*close)(host *self);
} host_calls;

typedef struct host_request {
    const host_family *family;
    const char *file;
    const machine_setup *setup;
    const image *code; /* or else the next */
    const struct program_launch *launch;
} host_request;

/* A machine in this process, and one in a helper program. */
host *open_local_host(const host_request *asked, session *run, sim_error *error);
host *open_helper_host(const host_request *asked, session *run, sim_error *error);

/* Plays it into a session: `context` is one. */
void take_host_event(void *context, const tm16_instant *event);

#endif
