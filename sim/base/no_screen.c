/* Stands in for the full screen of terminal.h, on a system where we have none. */
#include "base/terminal.h"

#include "base/system.h"

bool terminal_open(sim_error *error) { return refuse_on_this_system(NULL, "--live", error); }

void terminal_close(void) {}

int terminal_key(int milliseconds) {
    (void)milliseconds;
    return -1;
}

void terminal_size(int *columns, int *rows) {
    *columns = 0;
    *rows = 0;
}
