/* Bytes and frames as pin changes, at a vector's timing. */
#include "vectors/bus.h"

#include "session/excerpt.h"

bool bus_set(bus_host *host, uint64_t mask, uint64_t levels) {
    tm16_chip *chip = host->run->chip;
    tm16_instant instant = {tm16_now(chip), merge_bits(tm16_inputs(chip), levels, mask)};
    if (is_low(tm16_inputs(chip), TM16_STB) && !is_low(instant.levels, TM16_STB)) {
        host->stb_rose = instant.time;
    }
    return session_play(host->run, &instant, 1, host->error);
}

/* After a failure, these two do nothing. */
static void pause_for(bus_host *host, tm16_time time) {
    if (!host->failed) {
        host->failed = !session_advance(host->run, tm16_now(host->run->chip) + time, host->error);
    }
}

/* STB and CLK are let go only on a board that says what is on them. */
static tm16_level high_for(const bus_host *host, tm16_pin pin) {
    if (!host->timing.open_drain) {
        return TM16_HIGH;
    }
    if (pin == TM16_DIO) {
        return TM16_Z;
    }
    const tm16_line *line = &session_config(host->run)->board->lines[pin];
    return line->pullup_ohms || line->capacitance_ff ? TM16_Z : TM16_HIGH;
}

static void set_after(bus_host *host, tm16_time time, tm16_pin pin, tm16_level level) {
    if (level == TM16_HIGH) {
        level = high_for(host, pin);
    }
    pause_for(host, time);
    if (!host->failed) {
        host->failed = !bus_set(host, level_mask(pin), level_at(pin, level));
    }
}

/* From `lead` before CLK falls to its rise. A long setup time reaches back before the fall. */
static void clock_bit(bus_host *host, tm16_time lead, tm16_level level) {
    const bus_timing *timing = &host->timing;
    if (timing->setup > timing->low) {
        tm16_time early = LESSER(timing->setup - timing->low, lead);
        set_after(host, lead - early, TM16_DIO, level);
        set_after(host, early, TM16_CLK, TM16_LOW);
        set_after(host, timing->low, TM16_CLK, TM16_HIGH);
    } else {
        set_after(host, lead, TM16_CLK, TM16_LOW);
        set_after(host, timing->low - timing->setup, TM16_DIO, level);
        set_after(host, timing->setup, TM16_CLK, TM16_HIGH);
    }
}

bool bus_shift(bus_host *host, byte_list bytes) {
    for (size_t i = 0; i < bytes.count; i++) {
        for (size_t bit = 0; bit < 8; bit++) {
            bool is_one = has_bit((uint64_t)bytes.items[i], bit);
            clock_bit(host, host->timing.high, is_one ? TM16_HIGH : TM16_LOW);
        }
    }
    return !host->failed;
}

/* DIO is let go half-way through the read wait. */
static void read_bits(bus_host *host, uint64_t count) {
    const bus_timing *timing = &host->timing;
    if (!count) {
        return;
    }
    set_after(host, timing->read_wait / 2, TM16_DIO, TM16_Z);
    clock_bit(host, timing->read_wait - timing->read_wait / 2, TM16_Z);
    for (uint64_t bit = 1; bit < count; bit++) {
        clock_bit(host, timing->high, TM16_Z);
    }
}

static void await_gap(bus_host *host) {
    tm16_time idle = tm16_now(host->run->chip) - host->stb_rose;
    if (idle < host->timing.stb_high) {
        pause_for(host, host->timing.stb_high - idle);
    }
}

bool bus_frame(bus_host *host, byte_list bytes, uint64_t to_read) {
    const bus_timing *timing = &host->timing;
    tm16_level idle = TM16_HIGH;
    tm16_time last_high = timing->clk_to_stb;
    if (timing->idles_low) {
        idle = TM16_LOW;
        last_high = LESSER(timing->high, timing->clk_to_stb);
    }
    set_after(host, 0, TM16_STB, TM16_HIGH);
    set_after(host, 0, TM16_CLK, idle);
    await_gap(host);
    set_after(host, 0, TM16_STB, TM16_LOW);
    bus_shift(host, bytes);
    read_bits(host, 8 * to_read);
    set_after(host, last_high, TM16_CLK, idle);
    set_after(host, timing->clk_to_stb - last_high, TM16_STB, TM16_HIGH);
    set_after(host, 0, TM16_DIO, TM16_Z);
    await_gap(host);
    return !host->failed;
}
