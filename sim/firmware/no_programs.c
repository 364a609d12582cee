/* Stands in for the helpers and for code on the PC, on a system where we cannot start programs. */
#include "firmware/program/program.h"

#include "base/system.h"

const host_family program_family = {.title = "program"};

host *open_helper_host(const host_request *asked, session *run, sim_error *error) {
    (void)run;
    refuse_on_this_system(asked->file, "this MCU", error);
    return NULL;
}

bool prepare_launch(const firmware_spec *spec, program_launch *launch, sim_error *error) {
    (void)launch;
    return refuse_on_this_system(spec->file, "sketches, scripts or programs", error);
}
