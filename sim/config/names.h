/* The names of assumptions, rules, pins and keys, as users type them. Errors have no place. */
#ifndef SIM_NAMES_H
#define SIM_NAMES_H

#include <tm16/tm16.h>

#include "base/units.h"

/* Adds a name or a comma list to tm16_config's `readings`. */
bool parse_readings(const char *text, unsigned *readings, sim_error *error);
bool parse_rule(const char *text, tm16_rule *rule, sim_error *error);
/* "GRID3" with the prefix "GRID". Moves `*text` past it. */
bool scan_numbered(const char **text, const char *prefix, unsigned most, unsigned *number);
bool parse_pin(const char *text, tm16_pin *pin, sim_error *error);
/* "K1/KS3", or a name on the board, which may be null. Gives a TM16_KEY_INDEX. */
bool parse_key(const char *text, const tm16_board *board, unsigned *key, sim_error *error);
bool check_key(const tm16_part *part, unsigned key, sim_error *error);
bool check_pin(const tm16_part *part, tm16_pin pin, sim_error *error);

short_text pin_text(tm16_pin pin);
short_text key_text(unsigned key);
/* The board's name for a key, or else K1/KS3. */
short_text key_label(const tm16_board *board, unsigned key);

#endif
