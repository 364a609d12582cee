/* Parts as users name them: from the table, or by a part file. Errors have no place but a file's.
 */
#ifndef SIM_PART_LIST_H
#define SIM_PART_LIST_H

#include <tm16/part.h>

#include "base/error.h"

typedef struct part_list {
    const tm16_part *items[32];
    size_t count;
} part_list;

/* Of the table. Null, with the nearest in the error, if there is none of that name. */
const tm16_part *find_known_part(const char *name, sim_error *error);
bool is_named_as_yaml(const char *path);
/* The same, or a part file. */
const tm16_part *find_part(const char *name, sim_error *error);

bool add_part(part_list *parts, const tm16_part *part, sim_error *error);
/* Adds a name, a file, "all", "every", or a comma list of those. */
bool parse_parts(const char *text, part_list *parts, sim_error *error);

#endif
