/* The calls of seam.h that concern more than one checker, in the order that findings come out. The
 * other calls go straight to their checker's file. */
#include "checks/checkers.h"

void tm16_check_reset(tm16_chip *chip) {
    tm16_protocol_reset(chip);
    tm16_timing_reset(chip);
}

void tm16_check_finish(tm16_chip *chip) {
    tm16_presses_finish(chip);
    tm16_protocol_finish(chip);
    if (chip->config.supply_uv) {
        tm16_supply_judge(chip);
        tm16_load_finish(chip);
    }
}

void tm16_check_time_passed(tm16_chip *chip) {
    if (RARELY(chip->config.supply_uv)) {
        tm16_supply_judge(chip);
        tm16_load_count(chip);
    }
}

void tm16_check_picture(tm16_chip *chip) {
    if (RARELY(chip->config.supply_uv)) {
        tm16_supply_judge(chip);
        tm16_load_follow(chip);
    }
}

void tm16_check_frame_start(tm16_chip *chip) {
    tm16_protocol_frame_start(chip);
    tm16_timing_stb_fall(chip);
}

void tm16_check_frame_end(tm16_chip *chip) {
    tm16_timing_stb_rise(chip);
    tm16_protocol_frame_end(chip);
}

void tm16_check_clk_rise(tm16_chip *chip) {
    tm16_timing_clk_rise(chip);
    if (chip->serial.reading) {
        tm16_protocol_key_bit(chip);
    } else {
        tm16_protocol_written_bit(chip);
    }
}

void tm16_check_host_sample(tm16_chip *chip) {
    tm16_timing_host_sample(chip);
    tm16_protocol_answer_read(chip);
}

void tm16_check_key_bytes(tm16_chip *chip, uint64_t seen, uint64_t sent) {
    tm16_protocol_key_bytes(chip, seen);
    tm16_presses_returned(chip, sent);
}
