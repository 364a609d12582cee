/* Reading the chip without changing it. */
#include "chip/blocks.h"

static bool output_is_high(tm16_outputs out, tm16_pin pin) {
    if (pin >= TM16_GRID1) {
        return !has_bit(out.grid, pin - TM16_GRID1);
    }
    if (pin >= TM16_SEG1) {
        return has_bit(out.seg, pin - TM16_SEG1);
    }
    return !out.keyint_low;
}

tm16_level tm16_peek(const tm16_chip *chip, tm16_pin pin) {
    if ((unsigned)pin >= TM16_PIN_COUNT) {
        return TM16_X;
    }
    if (pin == TM16_STB || pin == TM16_CLK) {
        bool is_rising = chip->pads.high_at[pin] != TM16_NEVER;
        return is_rising ? TM16_LOW : input_level(chip, pin);
    }
    if (pin == TM16_DIO) {
        return tm16_dio_line(chip);
    }
    return output_is_high(tm16_get_outputs(chip), pin) ? TM16_HIGH : TM16_LOW;
}

typedef struct pin_state {
    tm16_outputs out;
    tm16_level dout;
} pin_state;

static pin_state pins_of(const tm16_chip *chip) {
    return (pin_state){tm16_get_outputs(chip), tm16_peek_dout(chip)};
}

/* As TM16_WATCH_ bits. */
static unsigned what_differs(pin_state a, pin_state b) {
    unsigned differs = 0;
    if (a.dout != b.dout || a.out.dio_low != b.out.dio_low) {
        differs |= TM16_WATCH_DIO;
    }
    if (a.out.keyint_low != b.out.keyint_low) {
        differs |= TM16_WATCH_KEYINT;
    }
    if (a.out.seg != b.out.seg || a.out.grid != b.out.grid) {
        differs |= TM16_WATCH_SCAN;
    }
    return differs;
}

/* Runs a copy ahead. The scan repeats, so what stays still for two rounds stays still for good. */
tm16_time tm16_next_change(const tm16_chip *chip, unsigned watch) {
    bool keyint_may_pulse = (watch & TM16_WATCH_KEYINT) && chip->keys.closed;
    bool scan_matters = (watch & TM16_WATCH_SCAN) || keyint_may_pulse;
    if (!scan_matters && tm16_pads_due(chip) == TM16_NEVER) {
        return TM16_NEVER;
    }
    tm16_chip ahead = *chip;
    ahead.listeners = NULL;
    ahead.listening = TM16_ON_SCAN;
    tm16_mux_plan(&ahead);
    pin_state before = pins_of(chip);
    tm16_time horizon = chip->now + 2 * chip->mux.cycle_pair;
    for (;;) {
        tm16_time next = tm16_pads_due(&ahead);
        if (scan_matters && ahead.due <= horizon) {
            next = ahead.due;
        }
        if (tm16_advance(&ahead, next) != TM16_OK) {
            return TM16_NEVER;
        }
        if (what_differs(before, pins_of(&ahead)) & watch) {
            return next;
        }
    }
}

tm16_time tm16_now(const tm16_chip *chip) { return chip->now; }
const tm16_config *tm16_get_config(const tm16_chip *chip) { return &chip->config; }
uint64_t tm16_inputs(const tm16_chip *chip) { return chip->inputs; }
bool tm16_powered(const tm16_chip *chip) { return chip->powered; }
bool tm16_in_frame(const tm16_chip *chip) { return chip->serial.in_frame; }
int tm16_address(const tm16_chip *chip) { return chip->registers.address; }
int tm16_grids(const tm16_chip *chip) { return present_mode(chip)->grids; }
bool tm16_display_on(const tm16_chip *chip) { return chip->registers.on; }
int tm16_duty(const tm16_chip *chip) { return (int)tm16_pwm_duty(chip->registers.brightness); }
uint32_t tm16_keys_down(const tm16_chip *chip) { return chip->keys.down; }
uint32_t tm16_keys_closed(const tm16_chip *chip) { return chip->keys.closed; }
uint32_t tm16_keys_conducting(const tm16_chip *chip) { return chip->keys.conducting; }
uint32_t tm16_keys_latched(const tm16_chip *chip) { return chip->keys.latch; }

const char *tm16_status_text(tm16_status status) {
    static const char *const texts[] = {
        [TM16_OK] = "ok",
        [TM16_BAD_TIME] = "time runs backwards, or past the limit of 200 days",
        [TM16_BAD_KEY] = "the part has no such key",
        [TM16_BAD_PART] = "no such part",
        [TM16_BAD_ARGUMENT] = "an argument is out of range",
    };
    return (unsigned)status <= TM16_BAD_ARGUMENT ? texts[status] : "unknown status";
}
