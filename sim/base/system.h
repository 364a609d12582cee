/* What this program can learn of the machine, and of itself. */
#ifndef SIM_SYSTEM_H
#define SIM_SYSTEM_H

#include "base/error.h"

/* The first call of a command. It gives the arguments in UTF-8, and readies the console. */
void start_command(int *argc, char ***argv);

/* Only Linux has the helpers, and runs users' programs. */
bool can_start_programs(void);
/* Sets the error that this system cannot do `what`, and says where to do it. Returns false. */
bool refuse_on_this_system(const char *file, const char *what, sim_error *error);

/* Seconds, on a clock that never goes back. */
double wall_clock(void);
/* How many this process may run on. */
size_t count_cores(void);
/* The command's name, as it was typed. */
const char *own_name(void);

/* The rest is for Linux alone. */

/* The path of `name` in this program's own folder. The caller frees it. */
char *path_beside_self(const char *name);
/* The path of a program that stands beside this one; or else `name`, for PATH to find. The caller
 * frees it. */
char *find_helper(const char *name);
long own_process_id(void);
/* Whether the variable was set. The programs that this one starts will not see it. */
bool take_from_environment(const char *name);
/* For the C library's own nanosleep, which a program may have replaced. Gives an errno, or 0. */
struct timespec;
int sleep_in_real_time(const struct timespec *length, struct timespec *left);

#endif
