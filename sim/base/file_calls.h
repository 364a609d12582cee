/* What each system does its own way with files. Paths are UTF-8, and no file has a text mode. A
 * call that fails gives false, null or -1, and sets errno. No child inherits a descriptor. */
#ifndef SIM_FILE_CALLS_H
#define SIM_FILE_CALLS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum file_kind { NO_SUCH_FILE, A_REGULAR_FILE, A_FOLDER, A_DEVICE, A_PIPE } file_kind;

typedef struct file_facts {
    file_kind kind;
    uint64_t size;
    uint64_t volume, number; /* together, the same under any of its names */
    unsigned permissions;
} file_facts;

file_facts facts_of_path(const char *path);
file_facts facts_of_open_file(int fd);

/* What may end a folder's name in a path, and what the system itself puts there. */
extern const char path_separators[], folder_mark[];
bool is_absolute_path(const char *path);
/* With no links in it, for a file that exists. The caller frees it. */
char *real_path(const char *path);

enum { STANDARD_INPUT, STANDARD_OUTPUT };
int open_to_read(const char *path);
int copy_descriptor(int fd);
int64_t read_some(int fd, void *bytes, size_t size);
/* It leaves the file's own position where it is. */
int64_t read_at(int fd, void *bytes, size_t size, uint64_t offset);
int64_t write_some(int fd, const void *bytes, size_t size);
void close_file(int fd);
/* It takes over the descriptor. */
FILE *stream_for_writing(int fd);
/* For what must not be replaced, like a device. */
FILE *open_for_writing(const char *path);

/* A new file, named by a path whose last six characters are X, and are changed. It gets the
 * permissions of `like`, or those of any new file if there is no such file. */
int create_unique(char *path, file_facts like);
/* A file in the folder for temporary ones, of which nothing is left behind. */
int open_scratch(void);
bool replace_file(const char *target, const char *by);
/* It may be called as the program dies. */
void remove_file(const char *path);
/* In bytes, on the disk that holds this file; UINT64_MAX if that cannot be told. */
uint64_t free_space_beside(int fd);

/* Calls `take` with each name in a folder, in any order. */
bool visit_folder(const char *path, void (*take)(void *context, const char *name), void *context);

#endif
