/* The command line. One table drives the parser, --help, the man page and bash completion. */
#ifndef SIM_OPTIONS_H
#define SIM_OPTIONS_H

#include "base/numbers.h"
#include "captures/replay.h"
#include "vectors/vector.h"

typedef enum command {
    RUN,
    CHECK,
    FW,
    LEARN,
    PARTS,
    BOARDS,
    RULES,
    MANUAL,
    COMPLETION,
    COMMAND_COUNT
} command;

typedef enum option_id {
    OPT_PART,
    OPT_BOARD,
    OPT_OSC,
    OPT_SEED,
    OPT_PHASE,
    OPT_SUPPLY,
    OPT_ASSUME,
    OPT_STRICT,
    OPT_ALLOW,
    OPT_NAME,
    OPT_LINE,
    OPT_CORNERS,
    OPT_JOBS,
    OPT_FRAMES,
    OPT_HISTORY,
    OPT_JSON,
    OPT_JUNIT,
    OPT_VCD,
    OPT_SVG,
    OPT_HTML,
    OPT_LIVE,
    OPT_MARKDOWN,
    OPT_STB,
    OPT_CLK,
    OPT_DIO,
    OPT_KEYINT,
    OPT_DOUT,
    OPT_INVERT,
    OPT_FILTER,
    OPT_HOST_ONLY,
    OPT_RUNNING,
    OPT_SAMPLE_RATE,
    OPT_TIME_UNIT,
    OPT_THRESHOLD,
    OPT_PROBE,
    OPT_FROM,
    OPT_TO,
    OPT_SHOWS,
    OPT_MCU,
    OPT_CLOCK,
    OPT_CALL_TIME,
    OPT_LIBRARIES,
    OPT_EXEC,
    OPT_PIN,
    OPT_FOR,
    OPT_BOUNCE,
    OPT_TAP,
    OPT_PRESS,
    OPT_HELP,
    OPT_VERSION,
    OPTION_COUNT
} option_id;

typedef struct command_info {
    const char *name, *arguments, *help;
} command_info;

typedef struct option_info {
    const char *name;
    char letter;
    const char *argument; /* null for a flag */
    unsigned commands;    /* a bit for each that takes it */
    const char *help;
} option_info;

extern const command_info commands[COMMAND_COUNT];
extern const option_info options_table[OPTION_COUNT];

static inline bool takes_option(command action, const option_info *option) {
    return has_bit(option->commands, action);
}

/* An option as it was typed, or a path if `id` is OPTION_COUNT. */
typedef struct argument {
    option_id id;
    const char *text;
} argument;

typedef struct request {
    command action; /* COMMAND_COUNT if none was given */
    argument *arguments;
    size_t argument_count, path_count;
    const char *given[OPTION_COUNT]; /* the last value of each; "" for a flag */
    const char *path;                /* the first */

    part_list parts;
    run_options run;
    uint64_t jobs, line;
    tm16_time bounce;
    capture_options capture;
    window span;
    firmware_spec program;
} request;

/* The caller frees `arguments`. */
bool parse_request(int argc, char **argv, request *out, sim_error *error);

/* help.c */
void print_help(FILE *out, command action);
void print_manual(FILE *out);
void print_completion(FILE *out);

#endif
