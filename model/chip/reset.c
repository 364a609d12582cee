/* Power-on reset, and power cycles. */
#include "board/wiring.h"
#include "checks/seam.h"
#include "chip/blocks.h"

/* Clears what a supply failure clears. Keys stay down, and the checkers keep their records. */
static void reset_blocks(tm16_chip *chip) {
    chip->serial = (tm16_shift_register){.frames = chip->serial.frames};
    chip->registers = (tm16_registers){.mode = chip->config.part->reset_mode, .mode_known = true};
    chip->ram.known = 0;
    chip->keys = (tm16_key_scan){.down = chip->keys.down,
                                 .closed = chip->keys.closed,
                                 .conducting = chip->keys.conducting,
                                 .stopped = chip->config.part->key_scan_starts_stopped};
    chip->mux.due = TM16_NEVER;
    tm16_check_reset(chip);
}

static void power_on(tm16_chip *chip, tm16_time phase) {
    chip->powered = true;
    reset_blocks(chip);
    tm16_ram_scramble(&chip->ram);
    tm16_mux_start(chip, phase);
}

static void power_off(tm16_chip *chip) {
    if (chip->serial.in_frame) {
        tm16_serial_stop(chip);
    }
    chip->powered = false;
    reset_blocks(chip);
    tm16_reschedule(chip);
}

tm16_status tm16_configure(tm16_chip *chip, const tm16_config *config) {
    tm16_config full = *config;
    if (!full.part) {
        return TM16_BAD_PART;
    }
    if (!full.osc_hz) {
        full.osc_hz = full.part->osc_hz;
    }
    if (!full.board) {
        full.board = tm16_default_board_for(full.part);
    }
    if (!full.supply_uv) {
        full.supply_uv = full.board->supply_uv;
    }
    if (full.supply_uv > TM16_MOST_SUPPLY_UV) {
        return TM16_BAD_ARGUMENT;
    }
    if (full.osc_hz < TM16_OSC_MIN_HZ || full.osc_hz > TM16_OSC_MAX_HZ) {
        return TM16_BAD_ARGUMENT;
    }
    *chip = (tm16_chip){
        .config = full,
        .inputs = TM16_LEVELS(TM16_Z, TM16_Z, TM16_Z),
        .ram.fill_state = full.seed,
        .dio = {.switch_at = TM16_NEVER,
                .recover_at = TM16_NEVER,
                .input_at = TM16_NEVER,
                .input_high = true,
                .recorded_dout = TM16_Z},
        .pads.high_at = {TM16_NEVER, TM16_NEVER},
    };
    tm16_board_wired(full.board, chip->wired);
    tm16_dio_size_pullup(chip);
    tm16_pads_size(chip);
    tm16_clear_findings(chip);
    power_on(chip, full.scan_phase);
    /* A chip that was already running is in whichever mode the host next repeats. */
    chip->registers.on = full.running;
    chip->registers.mode_known = !full.running;
    if (full.running) {
        chip->keys.stopped = false;
    }
    return TM16_OK;
}

tm16_status tm16_init(tm16_chip *chip, const tm16_part *part) {
    return tm16_configure(chip, &(tm16_config){.part = part});
}

void tm16_set_source(tm16_chip *chip, tm16_dio_source dio_source, tm16_time sample_period) {
    chip->config.dio_source = dio_source;
    chip->config.sample_period = sample_period;
    tm16_dio_size_pullup(chip);
    tm16_pads_size(chip);
}

void tm16_set_time_doubt(tm16_chip *chip, uint8_t percent) { chip->config.time_doubt = percent; }

void tm16_set_separate_dout(tm16_chip *chip, bool separate) {
    chip->config.separate_dout = separate;
}

tm16_status tm16_set_power(tm16_chip *chip, tm16_time time, bool on) {
    tm16_status status = tm16_advance(chip, time);
    if (status != TM16_OK || on == chip->powered) {
        return status;
    }
    if (on) {
        power_on(chip, 0);
    } else {
        power_off(chip);
    }
    tm16_check_picture(chip);
    emit(chip, TM16_ON_POWER, 0, on);
    emit(chip, TM16_ON_DISPLAY, 0, 0);
    tm16_mux_tell(chip);
    return TM16_OK;
}
