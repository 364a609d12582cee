/* Stands in for fst_to_vcd.c, on a system where we cannot start fst2vcd. */
#include "captures/formats/fst.h"

#include "base/system.h"

bool fst_open(capture *file, sim_error *error) {
    return refuse_on_this_system(file->path,
                                 "FST files, though it reads the VCD that fst2vcd makes", error);
}
