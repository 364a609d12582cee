/* The part of the FST reader that needs another program. */
#ifndef SIM_FST_H
#define SIM_FST_H

#include "captures/reader.h"

bool fst_open(capture *file, sim_error *error);

#endif
