/* All that the chip tells the checkers. They write only their own records and the findings, so the
 * chip would do the same without them. Each call happens at chip->now. */
#ifndef TM16_CHECKS_SEAM_H
#define TM16_CHECKS_SEAM_H

#include <tm16/state.h>

#include "common/hints.h"

BEGIN_PRIVATE

/* The run. */
void tm16_check_reset(tm16_chip *chip);
void tm16_check_preset(tm16_chip *chip);
void tm16_check_finish(tm16_chip *chip);

/* The supply: a slot has passed; the picture may have changed; an input is about to change. */
void tm16_check_time_passed(tm16_chip *chip);
void tm16_check_picture(tm16_chip *chip);
void tm16_check_host_level(tm16_chip *chip);
/* Whether that last call can find anything. */
bool tm16_host_level_is_wrong(const tm16_chip *chip);

/* STB or CLK was pulled low again before it had risen. */
void tm16_check_lost_pulse(tm16_chip *chip, tm16_pin pin);

/* STB: any new level, and then a frame that has just begun or is about to end. */
void tm16_check_stb_level(tm16_chip *chip, tm16_level level);
void tm16_check_frame_start(tm16_chip *chip);
void tm16_check_frame_end(tm16_chip *chip);

/* CLK, before the chip acts: a rise outside a frame, and the rest inside one. */
void tm16_check_idle_clock(tm16_chip *chip);
void tm16_check_clk_unknown(tm16_chip *chip);
void tm16_check_clk_fall(tm16_chip *chip);
void tm16_check_clk_rise(tm16_chip *chip);

/* DIO: the host's drive changed; the chip's input saw an edge; either side's drive changed while
 * the chip may be pulling; the host read a key bit. */
void tm16_check_dio_drive(tm16_chip *chip);
void tm16_check_dio_edge(tm16_chip *chip);
void tm16_check_contention(tm16_chip *chip);
void tm16_check_host_sample(tm16_chip *chip);

/* Written bytes: before the chip acts on one, and after. */
void tm16_check_command(tm16_chip *chip, unsigned command);
void tm16_check_data(tm16_chip *chip);
void tm16_check_byte_taken(tm16_chip *chip);

/* Keys. `seen` is the whole bytes that the wire carried, and `sent` the bits that the chip gave. */
void tm16_check_key_change(tm16_chip *chip, unsigned key, bool down);
void tm16_check_key_read(tm16_chip *chip);
void tm16_check_key_bytes(tm16_chip *chip, uint64_t seen, uint64_t sent);

END_PRIVATE
#endif
