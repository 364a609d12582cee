/* A small TM1668 driver. */
#ifndef TM1668_H
#define TM1668_H

#include <stdbool.h>
#include <stdint.h>

enum { PIN_STB, PIN_CLK, PIN_DIO };

/* The board supplies these: the MCU's registers in the product, tm16's host in the tests. */
void pin_write(int pin, bool high);
bool pin_read(int pin);
void pin_set_output(int pin, bool output);
void delay_us(unsigned us);

void tm1668_init(void);
void tm1668_show(unsigned number); /* four digits */
uint8_t tm1668_read_keys(void);    /* bit n-1: the key from K1 to KSn, for KS1 to KS8 */

#endif
