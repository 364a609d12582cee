/* The way from sleep.c, which stands outside the sealed library, to the system's own wait. */
#ifndef SIM_HOST_REAL_TIME_H
#define SIM_HOST_REAL_TIME_H

#include <time.h>

/* Gives an errno, or 0. */
int tm16_host_sleep_in_real_time(const struct timespec *length, struct timespec *left);

#endif
