/* The chip as HDL simulators call it: plain integers and strings, with the state in an array that
 * the HDL instance owns and may move. tm16_model uses it; testbenches need not. */
#ifndef TM16_HDL_H
#define TM16_HDL_H

#ifdef __cplusplus
extern "C" {
#endif

enum { TM16_HDL_WORDS = 512 };

/* What tm16_hdl_step returns: SEG at bit 0, the GRID levels at bit 14, then these. */
enum {
    TM16_HDL_KEYINT = 1 << 22,
    TM16_HDL_PULL = 1 << 23,
    TM16_HDL_DISPLAY_CHANGED = 1 << 24,
    TM16_HDL_HAS_FINDING = 1 << 25, /* there is a line to print, or a count has changed */
    TM16_HDL_TOO_LATE = 1 << 26
};
/* In its `levels`, beside TM16_LEVELS. */
enum {
    TM16_HDL_HOST_LOW = 1 << 6,    /* someone else is known to drive DIO low */
    TM16_HDL_PULLED_DOWN = 1 << 7, /* DIO is low through a resistor, and not a driver */
    TM16_HDL_NO_STRENGTHS = 1 << 8 /* a DIO that is given as z may be driven high */
};

struct tm16_board;

struct tm16_part;

/* Each returns a tm16_status, and tm16_hdl_message then says what was wrong. The third also takes a
 * part file, and is in the library tm16-board. */
int tm16_hdl_init(long long *state, const char *part, int osc_hz, int seed);
int tm16_hdl_use_part(long long *state, const struct tm16_part *part, int osc_hz, int seed);
int tm16_hdl_load_part(long long *state, const char *path, int osc_hz, int seed);
/* These go between tm16_hdl_init and the first step. Each returns "" or else what is wrong. The
 * board must outlive the state; `name` is a shipped one's, and `allow` a comma list of rules. */
const char *tm16_hdl_use_board(long long *state, const struct tm16_board *board);
const char *tm16_hdl_name_board(long long *state, const char *name);
const char *tm16_hdl_set_rules(long long *state, const char *allow, int strict);
/* `names` is a comma list of the assumptions to read the other way. */
const char *tm16_hdl_assume(long long *state, const char *names);
/* The same for a board file or a shipped board. It is in the library tm16-board. */
const char *tm16_hdl_load_board(long long *state, const char *path);
/* Leaves a complaint where these leave theirs. */
const char *tm16_hdl_complain(long long *state, const char *complaint);

/* `levels` are the wires', with z for a DIO that is only pulled up. Inputs take effect together,
 * once time has moved on, so the order of delta cycles does not matter. */
int tm16_hdl_step(long long *state, long long time_ps, int levels, int keys);
/* When to step again if no input changes; -1 for never. */
long long tm16_hdl_next(long long *state, int scan);
/* Switches the supply, after the inputs of the last step. */
void tm16_hdl_power(long long *state, int on);
/* Applies the last inputs and raises the end-of-run rules. */
void tm16_hdl_finish(long long *state);

/* Allowed rules are in neither count. If it is strict, warnings are in both. */
int tm16_hdl_errors(long long *state);
int tm16_hdl_warnings(long long *state);
int tm16_hdl_ram(long long *state, int address);
int tm16_hdl_shows(long long *state, const char *text);
/* A key's bit, by its name on the board or like K1/KS3; and whether a named LED is lit. Each gives
 * -1 if there is none, and tm16_hdl_message then says so. */
int tm16_hdl_key(long long *state, const char *name);
int tm16_hdl_lit(long long *state, const char *name);

/* Each leaves its text in the state, for tm16_hdl_char too, and gives "" past the last line. */
const char *tm16_hdl_finding(long long *state);
const char *tm16_hdl_summary(long long *state, int line);
const char *tm16_hdl_text(long long *state);
const char *tm16_hdl_message(long long *state);
int tm16_hdl_char(long long *state, int index);

#ifdef __cplusplus
}
#endif
#endif
