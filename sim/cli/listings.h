/* The commands that list things: as text, JSON, or the Markdown that the manual holds. */
#ifndef SIM_LISTINGS_H
#define SIM_LISTINGS_H

#include "base/json.h"
#include "cli/options.h"

bool list_parts(FILE *out, const request *asked, sim_error *error);
void list_boards(FILE *out, const request *asked);
bool list_rules(FILE *out, const request *asked, sim_error *error);

/* In JSON, a listing is an object with one array of objects. */
json_writer listing_open(FILE *out, const char *key);
void listing_open_item(json_writer *json);
void listing_close(json_writer *json);

#endif
