/* Stands in for program.c, on a system where `tm16sim fw` starts no programs. */
#include "host/socket.h"

#include <stdlib.h>

bool tm16_host_is_linked(void) { return false; }

void forward_event(const tm16_instant *event) { (void)event; }

void await_leave_to_run(tm16_time time) { (void)time; }

void tm16_host_end_script(tm16_script_end end, const char *place, const char *cause) {
    (void)end;
    fprintf(stderr, "%s: %s\n", place, cause);
    exit(1);
}
