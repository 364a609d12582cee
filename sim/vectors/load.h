/* What the parts of the vector loader share. */
#ifndef SIM_LOAD_H
#define SIM_LOAD_H

#include "config/quantities.h"
#include "vectors/vector.h"

/* load_values.c */
bool read_bytes(const loader *from, const node *at, bool unknown_allowed, byte_list *out);
bool read_byte(const loader *from, const node *at, unsigned most, unsigned *out);
bool read_level(const loader *from, const node *at, tm16_level *out);
bool read_rule(const loader *from, const node *at, tm16_rule *out);
/* `at` may be null, for the default. */
bool read_bus(const loader *from, const node *at, bus_timing *out);

/* load_expect.c */
bool read_expect(const loader *from, const node *at, step *out);
bool read_finding_counts(const loader *from, const node *at, const expectation **out);

/* load_steps.c */
bool read_steps(const loader *from, const node *at, bool with_firmware, step **first,
                uint64_t *cost);

#endif
