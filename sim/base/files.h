/* Input files, folders and paths. */
#ifndef SIM_FILES_H
#define SIM_FILES_H

#include "base/error.h"
#include "base/file_calls.h"

/* Opens a file, or standard input for "-", and remembers that no output may replace it. */
bool open_input(const char *path, int *fd, sim_error *error);
/* A whole file, with a 0 after it. The caller frees it. */
bool read_whole(const char *path, size_t most, char **bytes, size_t *size, sim_error *error);
/* Whether something other than a folder has this path. */
bool is_file(const char *path);
bool is_folder(const char *path);
/* Not a pipe or a device, so it can be read twice. */
bool is_regular_file(const char *path);
bool is_the_same_file(file_facts a, file_facts b);
/* Whether this file was opened as an input, under any name. */
bool is_an_input(const char *path);
bool write_all(int fd, const void *bytes, size_t size);

/* What follows its last folder. */
const char *name_in_path(const char *path);
/* Spaces separate the extensions, which have no dots. */
bool has_extension(const char *path, const char *extensions);
/* `path` as seen from the folder that holds `beside`. The caller frees it. */
char *path_beside(const char *beside, const char *path);

typedef struct name_list {
    char **items;
    size_t count;
} name_list;

/* Those that do not start with a dot, in the order of their bytes. False, with errno, on failure.
 */
bool list_visible_names(const char *folder, name_list *names);
void name_list_free(name_list *names);

#endif
