/* The name of avr/pgmspace.h on other cores. */
#include <avr/pgmspace.h>
