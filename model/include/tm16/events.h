/* What the chip tells its listeners. */
#ifndef TM16_EVENTS_H
#define TM16_EVENTS_H

#include <tm16/rules.h>

/* Each kind is a bit, so that a listener can ask for several. */
typedef enum tm16_event_kind {
    TM16_ON_FRAME_START = 1 << 0,
    TM16_ON_WRITE = 1 << 1, /* value: a whole byte from the host; index 0 is the command */
    TM16_ON_READ = 1 << 2,  /* value: a whole byte of a key read; key bytes wait until all are in */
    TM16_ON_FRAME_END = 1 << 3, /* value: the bits left over */
    TM16_ON_FINDING = 1 << 4,
    TM16_ON_DISPLAY = 1 << 5, /* the picture may have changed */
    TM16_ON_KEY = 1 << 6,     /* index: TM16_KEY_INDEX; value: 1 for down */
    TM16_ON_POWER = 1 << 7,   /* value: 1 for on */
    TM16_ON_INPUT = 1 << 8,   /* index: the pin; value: its level; sent before the chip acts */
    TM16_ON_DIO = 1 << 9,     /* the DIO line may have changed; also after tm16_preset */
    TM16_ON_SCAN = 1 << 10,   /* SEG, GRID or KEYINT changed; makes waits cost time */
    TM16_ON_SAMPLE = 1 << 11, /* the host read DIO during a key read */
    TM16_ON_FINISH = 1 << 12, /* tm16_finish has raised the chip's own end-of-run rules */
    TM16_ON_BOUNCE = 1 << 13, /* index: TM16_KEY_INDEX; value: 1 if its contact has closed */
    TM16_ON_FLOAT = 1 << 14   /* index: STB or CLK, which nothing drives or pulls up */
} tm16_event_kind;

typedef struct tm16_event {
    tm16_event_kind kind;
    tm16_time time;
    uint64_t index;
    unsigned value;
    const tm16_finding *finding; /* TM16_ON_FINDING only */
} tm16_event;

struct tm16_chip;

/* The caller owns it and keeps it alive while it listens. A callback must not drive the chip. */
typedef struct tm16_listener {
    unsigned kinds;
    void (*callback)(void *context, const struct tm16_chip *chip, const tm16_event *event);
    void *context;
    struct tm16_listener *next; /* set by tm16_listen */
} tm16_listener;

#endif
