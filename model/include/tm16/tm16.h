/* libtm16: a TM1668-family LED driver and key scanner, exact to the oscillator tick.
 *
 *               +-------------+
 *       STB --->|             |---> SEG1/KS1 .. SEG10/KS10   pull high
 *       CLK --->|             |---> SEG12/GRID7 .. SEG14/GRID5, by mode
 *       DIO <-->|   TM1668    |---> GRID1 .. GRID4           pull low
 *    K1, K2 --->|             |---> KEYINT                   TM1627 only
 *               +-------------+
 *
 * Currents and power are estimates from typical figures. Not modelled: temperature, supply ramps,
 * oscillator drift and jitter, metastability, and the factory test mode. The behaviour comes from
 * datasheets and stated assumptions; we have measured no silicon.
 *
 * The library uses no heap, I/O or globals. Every call that takes a time first brings the chip up
 * to that time, and times must not decrease.
 */
#ifndef TM16_TM16_H
#define TM16_TM16_H

#include <tm16/state.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Setting up. Both power the chip on at time 0 with its inputs at z. */
tm16_status tm16_init(tm16_chip *chip, const tm16_part *part);
tm16_status tm16_configure(tm16_chip *chip, const tm16_config *config);
/* Gives the inputs their levels (TM16_LEVELS) with no edge. Refused inside a frame. */
tm16_status tm16_preset(tm16_chip *chip, uint64_t levels);
/* Changes two fields of the configuration, for a run that goes from one source to another. */
void tm16_set_source(tm16_chip *chip, tm16_dio_source dio_source, tm16_time sample_period);
/* Changes `separate_dout` in the same way. */
void tm16_set_separate_dout(tm16_chip *chip, bool separate);
/* And `time_doubt`. */
void tm16_set_time_doubt(tm16_chip *chip, uint8_t percent);
/* Says that the source has the lines' own volts, which then count instead of the host's supply. */
void tm16_set_levels_measured(tm16_chip *chip, bool measured);
void tm16_listen(tm16_chip *chip, tm16_listener *listener);
void tm16_unlisten(tm16_chip *chip, tm16_listener *listener);
/* For a copy of a chip, which would otherwise share the original's listeners. */
void tm16_unlisten_all(tm16_chip *chip);
const char *tm16_status_text(tm16_status status);

/* Driving. */
tm16_status tm16_advance(tm16_chip *chip, tm16_time time);
tm16_status tm16_drive(tm16_chip *chip, tm16_time time, tm16_pin pin, tm16_level level);
/* Pins that change in one instant take effect as: STB fall, DIO, CLK, STB rise. Stops at the first
 * instant that it refuses. */
tm16_status tm16_play(tm16_chip *chip, const tm16_instant *instants, size_t count);
tm16_status tm16_set_key(tm16_chip *chip, tm16_time time, int k, int ks, bool down);
/* Moves a key's contact, as in a bounce, while the finger stays as it is. */
tm16_status tm16_set_contact(tm16_chip *chip, tm16_time time, int k, int ks, bool closed);
tm16_status tm16_set_power(tm16_chip *chip, tm16_time time, bool on);
/* Whether the host's own pin has a weak pull-up on DIO. */
void tm16_set_host_pullup(tm16_chip *chip, bool on);
/* The same for STB or CLK. */
void tm16_set_host_line_pullup(tm16_chip *chip, tm16_pin pin, bool on);
/* Ends the run: raises the rules that only the end can tell. A second call does nothing. */
void tm16_finish(tm16_chip *chip);

/* A host reading a pin: DIO, or a separate DOUT, is checked for read-early and dio-floating.
 * TM16_X if refused. */
tm16_level tm16_sample(tm16_chip *chip, tm16_time time, tm16_pin pin);
/* A probe on a pin, now. An idle SEG is low, an idle GRID high, a floating DIO TM16_Z. */
tm16_level tm16_peek(const tm16_chip *chip, tm16_pin pin);
/* A probe on the wire that the chip answers on. With a separate DOUT, tm16_peek of DIO gives that
 * wire while key bits are sent, and DIN at other times. */
tm16_level tm16_peek_dout(const tm16_chip *chip);
tm16_outputs tm16_get_outputs(const tm16_chip *chip);

/* When one of the watched outputs next changes if no input does; TM16_NEVER if none will. */
enum { TM16_WATCH_DIO = 1, TM16_WATCH_KEYINT = 2, TM16_WATCH_SCAN = 4, TM16_WATCH_ALL = 7 };
tm16_time tm16_next_change(const tm16_chip *chip, unsigned watch);

/* The state, now. */
tm16_time tm16_now(const tm16_chip *chip);
const tm16_config *tm16_get_config(const tm16_chip *chip); /* with defaults filled in */
uint64_t tm16_inputs(const tm16_chip *chip);               /* TM16_LEVELS */
bool tm16_powered(const tm16_chip *chip);
bool tm16_in_frame(const tm16_chip *chip);
int tm16_ram(const tm16_chip *chip, int address);      /* -1 while unknown, or out of range */
int tm16_ram_cell(const tm16_chip *chip, int address); /* an unknown byte gives its fill */
int tm16_address(const tm16_chip *chip);
int tm16_grids(const tm16_chip *chip);
bool tm16_display_on(const tm16_chip *chip);
int tm16_duty(const tm16_chip *chip); /* sixteenths */
/* Key masks: held by fingers; with closed contacts; as the matrix conducts them, ghosts too; in the
 * key latch. */
uint32_t tm16_keys_down(const tm16_chip *chip);
uint32_t tm16_keys_closed(const tm16_chip *chip);
uint32_t tm16_keys_conducting(const tm16_chip *chip);
uint32_t tm16_keys_latched(const tm16_chip *chip);
tm16_picture tm16_get_picture(const tm16_chip *chip);
/* The same, as if every SEG had an LED to every GRID. */
tm16_picture tm16_get_whole_picture(const tm16_chip *chip);
char *tm16_text(const tm16_chip *chip, char *out); /* `out` holds TM16_TEXT_SIZE bytes */
bool tm16_shows(const tm16_chip *chip, const char *text);
/* The most that the LEDs have drawn; zeros with no supply. */
tm16_peak_load tm16_get_peak_load(const tm16_chip *chip);
/* Brings the figures and cures of a grid-current or dissipation finding up to that peak. It leaves
 * any other as it is. */
void tm16_update_load_finding(const tm16_chip *chip, tm16_finding *finding);

/* Findings. They outlast power cycles. A null rule counts all; an unknown name gives UINT64_MAX,
 * so that a misspelt rule cannot pass for a clean run. */
uint64_t tm16_finding_count(const tm16_chip *chip, const char *rule);
uint64_t tm16_error_count(const tm16_chip *chip);
tm16_time tm16_shortest(const tm16_chip *chip, tm16_rule rule); /* TM16_NEVER if not seen */
tm16_time tm16_limit(const tm16_chip *chip, tm16_rule rule);
/* Raises a rule that only an observer of the whole run can judge, such as dead-link. A listener may
 * call it. */
tm16_status tm16_add_finding(tm16_chip *chip, tm16_rule rule);
/* Forgets the counts, the shortest intervals and the peak load. */
void tm16_clear_findings(tm16_chip *chip);

#ifdef __cplusplus
}
#endif
#endif
