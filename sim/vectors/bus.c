#include "vectors/bus.h"

bool bus_set(bus_host *host, uint64_t mask, uint64_t levels) {
    tm16_chip *chip = host->run->chip;
    tm16_instant instant = {tm16_now(chip), (tm16_inputs(chip) & ~mask) | (levels & mask)};
    if (tm16_peek(chip, TM16_STB) == TM16_LOW &&
        TM16_LEVEL_OF(instant.levels, TM16_STB) != TM16_LOW) {
        host->stb_rose = instant.time;
    }
    return session_play(host->run, &instant, 1, host->error);
}

static bool pause_for(bus_host *host, tm16_time time) {
    return session_advance(host->run, tm16_now(host->run->chip) + time, host->error);
}

static bool set_after(bus_host *host, tm16_time time, tm16_pin pin, tm16_level level) {
    return pause_for(host, time) && bus_set(host, 3ULL << 2 * pin, (uint64_t)level << 2 * pin);
}

/* From `lead` before CLK falls to its rise. A long setup time reaches back before the fall. */
static bool clock_bit(bus_host *host, tm16_time lead, tm16_level level) {
    const bus_timing *timing = &host->timing;
    if (timing->setup > timing->low) {
        tm16_time early = timing->setup - timing->low < lead ? timing->setup - timing->low : lead;
        return set_after(host, lead - early, TM16_DIO, level) &&
               set_after(host, early, TM16_CLK, TM16_LOW) &&
               set_after(host, timing->low, TM16_CLK, TM16_HIGH);
    }
    return set_after(host, lead, TM16_CLK, TM16_LOW) &&
           set_after(host, timing->low - timing->setup, TM16_DIO, level) &&
           set_after(host, timing->setup, TM16_CLK, TM16_HIGH);
}

bool bus_shift(bus_host *host, byte_list bytes) {
    tm16_level one = host->timing.open_drain ? TM16_Z : TM16_HIGH;
    for (size_t bit = 0; bit < 8 * bytes.count; bit++) {
        if (!clock_bit(host, host->timing.high,
                       bytes.items[bit / 8] >> bit % 8 & 1 ? one : TM16_LOW)) {
            return false;
        }
    }
    return true;
}

static bool read_bits(bus_host *host, uint64_t count) {
    const bus_timing *timing = &host->timing;
    if (!count) {
        return true;
    }
    bool ok = set_after(host, timing->read_wait / 2, TM16_DIO, TM16_Z);
    for (uint64_t bit = 0; ok && bit < count; bit++) {
        ok =
            clock_bit(host, bit ? timing->high : timing->read_wait - timing->read_wait / 2, TM16_Z);
    }
    return ok;
}

static bool await_gap(bus_host *host) {
    tm16_time idle = tm16_now(host->run->chip) - host->stb_rose;
    return idle >= host->timing.stb_high || pause_for(host, host->timing.stb_high - idle);
}

bool bus_frame(bus_host *host, byte_list bytes, uint64_t to_read) {
    const bus_timing *timing = &host->timing;
    tm16_level idle = timing->idles_low ? TM16_LOW : TM16_HIGH;
    tm16_time tail =
        timing->idles_low && timing->high < timing->clk_to_stb ? timing->high : timing->clk_to_stb;
    return set_after(host, 0, TM16_STB, TM16_HIGH) && set_after(host, 0, TM16_CLK, idle) &&
           await_gap(host) && set_after(host, 0, TM16_STB, TM16_LOW) && bus_shift(host, bytes) &&
           read_bits(host, 8 * to_read) && set_after(host, tail, TM16_CLK, idle) &&
           set_after(host, timing->clk_to_stb - tail, TM16_STB, TM16_HIGH) &&
           set_after(host, 0, TM16_DIO, TM16_Z) && await_gap(host);
}
