/* Commands and keys, as a person reading a trace would judge and name them. */
#ifndef SIM_COMMANDS_H
#define SIM_COMMANDS_H

#include <tm16/tm16.h>

#include "base/units.h"

/* Whether a frame of `bytes` bytes that starts with `command` is one that a datasheet shows. */
bool command_makes_sense(unsigned command, uint64_t bytes);
unsigned reverse_bits(unsigned byte);
short_text command_text(const tm16_part *part, unsigned command);
short_text key_text(unsigned key);
/* The board's name for a key, or else K1/KS3. */
short_text key_label(const tm16_board *board, unsigned key);

#endif
