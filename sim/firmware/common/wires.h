/* An MCU's pins, and what is on them: the chip, and the levels that the user holds. */
#ifndef SIM_FIRMWARE_WIRES_H
#define SIM_FIRMWARE_WIRES_H

#include <tm16/tm16.h>

#include "session/survey.h"

/* The chip's pins that an MCU's can be wired to: by tm16_pin, then a separate DOUT. */
enum { MCU_DOUT = TM16_KEYINT + 1, MCU_PINS };

/* A pin's number is its port's times PORT_WIDTH, plus its bit. Ports count from 0, or from A. */
enum { PORT_WIDTH = 16, MOST_PORTS = MOST_MCU_PINS / PORT_WIDTH, NO_PIN = -1 };
#define MCU_PIN(port, bit) ((port)*PORT_WIDTH + (bit))
static inline unsigned port_of_pin(int pin) { return (unsigned)pin / PORT_WIDTH; }
static inline unsigned mask_of_pin(int pin) { return 1U << (unsigned)pin % PORT_WIDTH; }

typedef struct wiring_plan {
    int pins[MCU_PINS]; /* all NO_PIN while they are being looked for */
    uint16_t held[MOST_PORTS], held_high[MOST_PORTS];
} wiring_plan;

/* What the MCU does to the pins of one port. */
typedef struct port_drive {
    uint16_t low, high, pulled_up, pulled_down;
} port_drive;

/* What a host does is a tm16_instant. Its levels are TM16_LEVELS, or one of the two other kinds. */
enum {
    EVENT_PULL_UP = 1 << 6,     /* beside the levels: on the pin that the chip answers on */
    EVENT_SAMPLE = 1 << 7,      /* it reads that pin */
    EVENT_UART = 1 << 8,        /* it sends the event's byte */
    EVENT_STB_PULL_UP = 1 << 9, /* beside the levels too, with CLK's in the next bit */
    EVENT_BYTE_SHIFT = 16 /* of the first two, the byte is the doubt of their time, in per cent */
};

/* For TM16_STB or TM16_CLK. */
static inline uint64_t event_line_pull_up(size_t role) {
    return (uint64_t)EVENT_STB_PULL_UP << role;
}

/* Gives the chip what is its part of an event. */
void play_host_event(tm16_chip *chip, const tm16_instant *event);
/* The same for the pull-ups in its levels, and no more. */
void set_host_pull_ups(tm16_chip *chip, uint64_t levels);

typedef struct wires {
    wiring_plan plan;
    tm16_chip *chip;
    /* Takes each event, and must play it into `chip`. */
    void (*take)(void *context, const tm16_instant *event);
    void *context;
    unsigned doubt_percent; /* how much later than stated the next events may really come */

    port_drive ports[MOST_PORTS];
    uint16_t to_chip[MOST_PORTS];
    uint64_t levels;
    tm16_time last_activity; /* on the chip's pins, or the UART */
    pin_log log;
} wires;

/* Fill in the first four fields before this. */
void wires_start(wires *pins);
void wires_drive(wires *pins, tm16_time time, unsigned port, port_drive drive);
/* A port's levels. `wanted` has the pins that the code is after; one that floats reads high. */
unsigned wires_read(wires *pins, tm16_time time, unsigned port, unsigned wanted);
/* What an SPI takes in. With no DOUT, a MISO is on the same wire as a MOSI that is DIO. */
bool wires_read_miso(wires *pins, tm16_time time, int miso, int mosi);
/* When KEYINT next changes, if it is wired; or else TM16_NEVER. */
tm16_time wires_next_input(wires *pins, tm16_time time);
void wires_send_uart(wires *pins, tm16_time time, uint8_t byte);

#endif
