/* Keys whose contacts open and close for a while after they move. */
#ifndef SIM_BOUNCE_H
#define SIM_BOUNCE_H

#include <tm16/tm16.h>

#define LONGEST_BOUNCE TM16_S(1)

typedef struct bounces {
    uint32_t moving; /* a bit for each key */
    tm16_time flips_at[TM16_MAX_KEYS], settles_at[TM16_MAX_KEYS];
    uint64_t draws; /* how many random numbers have been taken */
} bounces;

/* For a key that has just been pressed or let go. A length of 0 ends any bounce. */
void bounce_start(bounces *all, tm16_chip *chip, unsigned key, tm16_time length);
/* When a contact next moves; TM16_NEVER if none will. */
tm16_time bounce_due(const bounces *all);
/* Moves those that are due now. */
void bounce_run(bounces *all, tm16_chip *chip);

#endif
