/* Part files: a chip of the user's own, as one of the table and what differs. */
#ifndef SIM_PART_FILE_H
#define SIM_PART_FILE_H

#include <tm16/part.h>

#include "config/tree.h"

/* Each gives NULL on failure. A part lasts as long as the program. */
const tm16_part *part_load(const char *path, sim_error *error);
const tm16_part *part_from_tree(const loader *from, const node *root);

/* part_blocks.c: each changes `part` by what the map gives. */
bool part_read_display(const loader *from, const node *root, tm16_part *part);
bool part_read_keys(const loader *from, const node *at, tm16_part *part);
/* part_figures.c */
void mark_as_given(tm16_part *part, unsigned figure);
bool part_read_oscillator(const loader *from, const node *root, tm16_part *part);
bool part_read_timing(const loader *from, const node *at, tm16_part *part);
bool part_read_electrical(const loader *from, const node *at, tm16_part *part);

/* These leave `out` alone if `at` is null. */
bool read_small_count(const loader *from, const node *at, unsigned least, unsigned most,
                      uint8_t *out);
bool read_optional_flag(const loader *from, const node *at, bool *out);

#endif
