/* How the checkers call one another. */
#ifndef TM16_CHECKS_CHECKERS_H
#define TM16_CHECKS_CHECKERS_H

#include "checks/seam.h"
#include "chip/view.h"
#include "common/bits.h"
#include "common/text.h"

BEGIN_PRIVATE

/* An LED as a finding's detail. Both count from 1. */
static inline unsigned led_detail(unsigned grid, unsigned seg) { return grid << 8 | seg; }
static inline unsigned grid_in_detail(unsigned detail) { return detail >> 8; }
static inline unsigned seg_in_detail(unsigned detail) { return detail & 0xFF; }

/* The range that the datasheets advise for a pull-up on DIO. */
enum { LEAST_PULLUP_OHMS = 1000, MOST_PULLUP_OHMS = 10000 };

/* findings.c */
tm16_finding tm16_finding_now(const tm16_chip *chip, tm16_rule rule, unsigned detail);
void tm16_record(tm16_chip *chip, const tm16_finding *finding);
void tm16_raise(tm16_chip *chip, tm16_rule rule, unsigned detail);
bool tm16_first_in_frame(tm16_chip *chip, tm16_rule rule);
void tm16_raise_once_a_frame(tm16_chip *chip, tm16_rule rule, unsigned detail);

/* timing.c */
void tm16_timing_reset(tm16_chip *chip);
void tm16_timing_stb_fall(tm16_chip *chip);
void tm16_timing_stb_rise(tm16_chip *chip);
void tm16_timing_clk_rise(tm16_chip *chip);
void tm16_timing_host_sample(tm16_chip *chip);

/* protocol.c */
void tm16_protocol_reset(tm16_chip *chip);
void tm16_protocol_frame_start(tm16_chip *chip);
void tm16_protocol_frame_end(tm16_chip *chip);
void tm16_protocol_written_bit(tm16_chip *chip);
void tm16_protocol_key_bit(tm16_chip *chip);
void tm16_protocol_answer_read(tm16_chip *chip);
void tm16_protocol_key_bytes(tm16_chip *chip, uint64_t bytes);
void tm16_protocol_finish(tm16_chip *chip);

/* supply.c and load.c, for a chip whose supply is known. */
void tm16_supply_judge(tm16_chip *chip);
void tm16_load_count(tm16_chip *chip);
void tm16_load_follow(tm16_chip *chip);
void tm16_load_finish(tm16_chip *chip);
void tm16_load_forget(tm16_chip *chip);

/* electrical_words.c: false if it has no words for the finding. */
bool tm16_write_electrical_message(text_writer *out, const tm16_part *part,
                                   const tm16_finding *finding);
bool tm16_write_electrical_help(text_writer *out, const tm16_part *part,
                                const tm16_finding *finding);

/* keys.c */
void tm16_presses_returned(tm16_chip *chip, uint64_t bytes);
void tm16_presses_finish(tm16_chip *chip);

END_PRIVATE
#endif
