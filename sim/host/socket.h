/* A chip's place on the host. */
#ifndef SIM_SOCKET_H
#define SIM_SOCKET_H

#include <tm16/host.h>

#include "base/files.h"
#include "reports/waveform.h"
#include "session/session.h"

typedef struct chip_socket {
    tm16_chip *chip; /* null if the socket is free */
    int pins[4];     /* by tm16_pin; KEYINT may be -1 */
    session *run;
    waveform *waves;
    output vcd;
    char *vcd_path;
} chip_socket;

/* NULL if the chip is not attached. Null finds a free socket. */
chip_socket *find_socket(const tm16_chip *chip);
/* Completes the socket's waveform, if it has one. */
bool close_waveform(chip_socket *place, bool chip_alive);
void close_all_waveforms(void);

#endif
