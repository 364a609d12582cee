/* How the chip's blocks call one another. Every call happens at chip->now.
 *
 *   STB, CLK --> pins --> shift_register --> command_decoder --> ram --> multiplexer --> SEG
 *                  |         ^      |                                     |      |
 *   DIO <-----> dio_pad <----|------+                                     |     pwm ---> GRID
 *                            |                                            v
 *                        key_latch <---------------------------------- key_scan <------- K
 *                                                                         |
 *                                                                       keyint --------> KEYINT
 */
#ifndef TM16_CHIP_BLOCKS_H
#define TM16_CHIP_BLOCKS_H

#include "chip/view.h"
#include "common/bits.h"
#include "common/events.h"

BEGIN_PRIVATE

enum { SLOT_STEPS = 16, STROBE_STEPS = 2, STROBES_PER_SLOT = SLOT_STEPS / STROBE_STEPS };

/* pins.c */
void tm16_reschedule(tm16_chip *chip);

/* shift_register.c */
void tm16_serial_start(tm16_chip *chip);
void tm16_serial_clk_rise(tm16_chip *chip);
void tm16_serial_clk_fall(tm16_chip *chip);
void tm16_serial_stop(tm16_chip *chip);
void tm16_serial_flush_keys(tm16_chip *chip);
bool tm16_serial_sending_key_bit(const tm16_chip *chip);

/* command_decoder.c */
void tm16_decode(tm16_chip *chip, unsigned command);

/* ram.c */
void tm16_ram_scramble(tm16_display_ram *ram);
void tm16_ram_write(tm16_chip *chip, unsigned byte);

/* multiplexer.c */
void tm16_mux_start(tm16_chip *chip, tm16_time phase);
void tm16_mux_restart(tm16_chip *chip);
void tm16_mux_plan(tm16_chip *chip);
void tm16_mux_run(tm16_chip *chip, tm16_time horizon);
void tm16_mux_tell(tm16_chip *chip);

/* pwm.c */
bool tm16_pwm_grid_on(unsigned duty, unsigned step);
unsigned tm16_pwm_next_edge(unsigned duty, unsigned step);

/* key_scan.c */
void tm16_key_slot_start(tm16_chip *chip);
void tm16_key_slot_step(tm16_chip *chip, unsigned step);
unsigned tm16_key_slot_strobe(const tm16_key_scan *keys, unsigned step);
unsigned tm16_key_slot_next_edge(const tm16_key_scan *keys, unsigned step);
uint32_t tm16_keys_on_strobe(unsigned ks);

/* key_latch.c */
void tm16_key_latch_round(tm16_key_scan *keys);

/* keyint.c */
bool tm16_keyint_low(const tm16_chip *chip, unsigned strobe);

/* input_pads.c */
void tm16_pads_size(tm16_chip *chip);
bool tm16_pad_input(tm16_chip *chip, tm16_pin pin, tm16_level before);
tm16_time tm16_pads_due(const tm16_chip *chip);
tm16_time tm16_rise_time(const tm16_chip *chip, tm16_pin pin, bool host_pullup,
                         uint32_t capacitance_ff);

/* dio_pad.c */
void tm16_dio_size_pullup(tm16_chip *chip);
tm16_level tm16_dout_input(const tm16_chip *chip);
tm16_level tm16_dio_line(const tm16_chip *chip);
void tm16_dio_input(tm16_chip *chip, tm16_level level);
void tm16_dio_output(tm16_chip *chip, bool low);
void tm16_dio_let_go(tm16_chip *chip);
tm16_time tm16_dio_due(const tm16_dio_pad *dio);
void tm16_dio_run(tm16_chip *chip);

END_PRIVATE
#endif
