/* The user's own code, built for the PC: a program, a sketch or a script. */
#ifndef SIM_FIRMWARE_PROGRAM_H
#define SIM_FIRMWARE_PROGRAM_H

#include "base/memory.h"
#include "base/process.h"
#include "firmware/firmware.h"
#include "firmware/host.h"

typedef enum program_kind { NO_PROGRAM, LINKED_PROGRAM, SKETCH, SCRIPT } program_kind;

/* A list that ends in null, as a command line does. It lives in an arena. */
typedef struct word_list {
    const char **items;
    size_t count, room;
} word_list;

typedef struct program_launch {
    program_kind kind;
    word_list command;
    arena pool;
} program_launch;

/* kinds.c */
program_kind program_kind_of(const char *file);
const char *program_title(program_kind kind);

/* launch.c: it takes a launch that has its kind. A sketch is built now. */
bool prepare_launch(const firmware_spec *spec, program_launch *launch, sim_error *error);

/* words.c */
void add_word(arena *pool, word_list *list, const char *word);
bool has_word(const word_list *list, const char *word);
char *format_word(arena *pool, const char *format, ...) PRINTF_LIKE(2, 3);
/* The paths in a folder, by name, without those that are hidden. */
word_list list_folder(arena *pool, const char *folder);
/* A file among our headers or libraries, in the build folder or as installed. */
const char *kit_header_path(arena *pool, const char *name);
const char *kit_library_path(arena *pool, const char *name);

/* fate.c: gives a status that has an `end` its fate and its story. */
void tell_program_fate(const program_launch *launch, process_end left, mcu_status *status);

#endif
