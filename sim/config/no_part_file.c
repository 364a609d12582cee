/* Stands in for part_file.c in a build without libyaml. */
#include "config/part_file.h"

const tm16_part *part_load(const char *path, sim_error *error) {
    error_set(error, path, 0,
              "this build reads no part files" HELP
              "install the packages pkg-config and libyaml-dev, and build again");
    return NULL;
}
