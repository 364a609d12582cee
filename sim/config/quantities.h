/* Reading quantities out of the tree, each with its unit. */
#ifndef SIM_QUANTITIES_H
#define SIM_QUANTITIES_H

#include <tm16/types.h>

#include "config/tree.h"

bool read_time_value(const loader *from, const node *at, tm16_time *out);
bool read_hertz(const loader *from, const node *at, uint64_t least, uint64_t most, uint64_t *out);

/* Each of these leaves `out` alone if `at` is null. "none" is 0, but for volts and farads. */
bool read_ohms(const loader *from, const node *at, uint32_t *out);
bool read_femtofarads(const loader *from, const node *at, uint32_t *out);
bool read_microvolts(const loader *from, const node *at, uint32_t *out);
bool read_microamperes(const loader *from, const node *at, uint32_t *out);
bool read_microwatts(const loader *from, const node *at, uint32_t *out);

#endif
