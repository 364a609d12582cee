/* Whether a run would have looked otherwise under the other reading of an assumption. */
#ifndef SIM_ASSUMPTIONS_H
#define SIM_ASSUMPTIONS_H

#include <tm16/tm16.h>

enum { READING_COUNT = 2 };

/* What is compared between the readings. */
typedef enum chip_aspect { ASPECT_PICTURE, ASPECT_ON_BIT, ASPECT_RAM, ASPECT_ADDRESS } chip_aspect;

typedef struct divergence {
    bool is_open, matters;
    tm16_time began, since; /* its first cause; and the start of the stretch that is open */
    tm16_time total;
} divergence;

/* The other readings' chips, as what they would have that the real one has not. */
typedef struct assumption_watch {
    bool blanked;
    bool has_wrapped;
    uint8_t wrapped_address;
    uint16_t overwritten; /* a bit for each address */
    uint8_t bytes[TM16_MAX_RAM];
    divergence by_reading[READING_COUNT];
} assumption_watch;

/* Each takes an event as the chip sends it: before a byte acts, and after the rest. */
void assumptions_take_byte(assumption_watch *watch, const tm16_chip *chip, const tm16_event *event);
void assumptions_end_frame(assumption_watch *watch, const tm16_chip *chip, int command);
void assumptions_switch_power(assumption_watch *watch, const tm16_chip *chip);

/* Someone looks at this aspect now, so a difference in it counts however short it is. */
void assumptions_look(assumption_watch *watch, const tm16_chip *chip, chip_aspect aspect);
/* The readings under which the run so far, or its present picture, would differ. */
unsigned assumptions_relied_on(const assumption_watch *watch, const tm16_chip *chip);

#endif
