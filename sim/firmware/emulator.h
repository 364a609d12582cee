/* What an emulator's driver implements, and what it is given. */
#ifndef SIM_EMULATOR_H
#define SIM_EMULATOR_H

#include <sys/types.h>

#include "firmware/firmware.h"
#include "firmware/image.h"

enum { MCU_PINS = 4 }; /* by tm16_pin */

typedef struct mcu_pin {
    char port; /* 'D' or '1'; 0 if the pin is not wired */
    uint8_t bit;
} mcu_pin;

typedef enum mcu_fate { MCU_RUNS, MCU_ASLEEP, MCU_CRASHED } mcu_fate;

typedef struct emulator {
    uint64_t usual_hz;
    const char *pin_example;
    bool (*start)(firmware *program, const image *code, sim_error *error);
    /* Drives the session's chip with what the MCU does up to `time`, and sets `fate`. */
    bool (*run_until)(firmware *program, tm16_time time, sim_error *error);
    void (*close)(firmware *program);
} emulator;

struct firmware {
    driver as_host;
    session *run;
    const emulator *family;
    void *state;
    const char *file;
    char mcu[32];
    uint64_t clock_hz;
    mcu_pin pins[MCU_PINS];
    pid_t child;
    int link; /* to the child */

    mcu_fate fate;
    tm16_time fate_since;
    uint32_t address; /* of the crash */
    uint64_t restarts;
    bool touched; /* it changed a pin */
};

extern const emulator avr_emulator, mcs51_emulator;

/* A socket reports a dead child as an error, where a pipe would raise SIGPIPE. */
bool link_send(int link, const void *bytes, size_t size);
bool link_receive(int link, void *bytes, size_t size);
/* How many whole periods fit in `time`. */
uint64_t time_to_periods(tm16_time time, uint64_t hertz);

#endif
