#include "tm1668.h"

/* Sends `out`, and returns what DIO carried. The delays make it safe on an MCU of any speed. */
static uint8_t exchange(unsigned out) {
    unsigned in = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        pin_write(PIN_CLK, false);
        pin_write(PIN_DIO, out >> bit & 1);
        delay_us(1);
        pin_write(PIN_CLK, true);
        in |= (unsigned)pin_read(PIN_DIO) << bit;
        delay_us(1);
    }
    return (uint8_t)in;
}

static void begin(unsigned command) {
    pin_write(PIN_STB, false);
    exchange(command);
}

static void end(void) {
    pin_write(PIN_STB, true);
    delay_us(1);
}

void tm1668_init(void) {
    for (int pin = PIN_STB; pin <= PIN_DIO; pin++) {
        pin_write(pin, true);
        pin_set_output(pin, true);
    }
    begin(0x00); /* four grids */
    end();
}

void tm1668_show(unsigned number) {
    static const uint8_t shapes[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    begin(0x40);
    end();
    begin(0xC0);
    for (unsigned place = 1000; place; place /= 10) {
        exchange(shapes[number / place % 10]);
        exchange(0);
    }
    end();
    begin(0x8B);
    end();
}

uint8_t tm1668_read_keys(void) {
    unsigned keys = 0;
    begin(0x42);
    pin_set_output(PIN_DIO, false);
    delay_us(2);
    for (unsigned i = 0; i < 8; i += 2) {
        unsigned byte = exchange(0xFF);
        keys |= ((byte & 1) | (byte >> 2 & 2)) << i;
    }
    end();
    pin_set_output(PIN_DIO, true);
    return (uint8_t)keys;
}
