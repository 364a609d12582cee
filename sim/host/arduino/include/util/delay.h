/* avr-libc's busy waits. */
#ifndef TM16_UTIL_DELAY_H
#define TM16_UTIL_DELAY_H

#include <tm16/host.h>

static inline void _delay_us(double us) { tm16_host_delay((tm16_time)(us * 1e6)); }
static inline void _delay_ms(double ms) { _delay_us(ms * 1e3); }

#endif
