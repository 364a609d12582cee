/* What the modules for Icarus and GHDL share. */
#ifndef HDL_PLUGIN_H
#define HDL_PLUGIN_H

#include <tm16/hdl.h>

typedef void (*line_printer)(void *context, const char *line);

/* A build without libyaml has only the table's parts and the shipped boards. */
static inline int choose_hdl_part(long long *state, const char *part, int osc_hz, int seed) {
#ifdef HAVE_BOARD_FILES
    return tm16_hdl_load_part(state, part, osc_hz, seed);
#else
    return tm16_hdl_init(state, part, osc_hz, seed);
#endif
}

static inline const char *choose_hdl_board(long long *state, const char *board) {
#ifdef HAVE_BOARD_FILES
    return tm16_hdl_load_board(state, board);
#else
    return tm16_hdl_name_board(state, board);
#endif
}

static inline void print_hdl_findings(long long *state, line_printer print, void *context) {
    while (*tm16_hdl_finding(state)) {
        print(context, tm16_hdl_message(state));
    }
}

static inline void end_hdl_run(long long *state, line_printer print, void *context) {
    tm16_hdl_finish(state);
    print_hdl_findings(state, print, context);
    for (int line = 0; *tm16_hdl_summary(state, line); line++) {
        print(context, tm16_hdl_message(state));
    }
}

#endif
