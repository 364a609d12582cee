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
    TM16_HDL_HAS_FINDING = 1 << 25,
    TM16_HDL_TOO_LATE = 1 << 26
};
/* In its `levels`, beside TM16_LEVELS: someone else is known to drive DIO low. */
enum { TM16_HDL_HOST_LOW = 1 << 6 };

/* Returns a tm16_status. */
int tm16_hdl_init(long long *state, const char *part, int osc_hz, int seed);
/* `levels` are the wires', with z for a DIO that is only pulled up. Inputs take effect together,
 * once time has moved on, so the order of delta cycles does not matter. */
int tm16_hdl_step(long long *state, long long time_ps, int levels, int keys);
/* When to step again if no input changes; -1 for never. */
long long tm16_hdl_next(long long *state, int scan);
/* Applies the last inputs and raises the end-of-run rules. */
void tm16_hdl_finish(long long *state);

int tm16_hdl_errors(long long *state);
int tm16_hdl_ram(long long *state, int address);
/* Each leaves its text in the state, for tm16_hdl_char too. A finding is "" when none is left. */
const char *tm16_hdl_finding(long long *state);
const char *tm16_hdl_text(long long *state);
int tm16_hdl_char(long long *state, int index);

#ifdef __cplusplus
}
#endif
#endif
