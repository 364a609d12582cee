/* A host that does anything, in any order. */
#include "traffic.h"

enum { BURST_SPEED = 100 };

uint64_t random_below(uint64_t *state, uint64_t limit) {
    *state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (*state >> 20 ^ *state >> 45) % limit;
}

static unsigned pick(traffic *host, unsigned limit) {
    return (unsigned)random_below(&host->state, limit);
}

/* At least `least`, unless unruly. Whole microseconds are common, so that edges meet ticks. */
static void wait_for(traffic *host, tm16_time least, tm16_time spread) {
    tm16_time extra = pick(host, 4) ? random_below(&host->state, spread) : 0;
    tm16_time time =
        tm16_now(host->chip) + (host->unruly && !pick(host, 16) ? extra / 8 : least + extra);
    if (host->bursting) {
        time = tm16_now(host->chip) + (least + extra) / BURST_SPEED;
    } else if (!pick(host, 4)) {
        time += TM16_US(1) - time % TM16_US(1);
    }
    if (host->wait_until) {
        host->wait_until(host, time);
    } else {
        tm16_advance(host->chip, time);
    }
}

static void drive(traffic *host, tm16_pin pin, tm16_level level) {
    tm16_drive(host->chip, tm16_now(host->chip), pin, level);
}

static void mishap(traffic *host) {
    if (pick(host, 32)) {
        tm16_pin pin = (tm16_pin)pick(host, 3);
        drive(host, pin, (tm16_level)pick(host, 4));
        return;
    }
    tm16_set_power(host->chip, tm16_now(host->chip), false);
    wait_for(host, 0, TM16_US(20));
    drive(host, TM16_CLK, (tm16_level)pick(host, 2));
    tm16_set_power(host->chip, tm16_now(host->chip), true);
}

static void clock_bit(traffic *host, tm16_level level) {
    drive(host, TM16_CLK, TM16_LOW);
    drive(host, TM16_DIO, level);
    wait_for(host, TM16_NS(500), TM16_US(2));
    drive(host, TM16_CLK, TM16_HIGH);
    tm16_sample(host->chip, tm16_now(host->chip), TM16_DIO);
    wait_for(host, TM16_NS(500), TM16_US(2));
    if (host->unruly && !pick(host, 500)) {
        mishap(host);
    }
}

static void put_byte(traffic *host, unsigned byte) {
    for (unsigned bit = 0; bit < 8; bit++) {
        clock_bit(host, (tm16_level)(byte >> bit & 1));
    }
}

static unsigned choose_command(traffic *host) {
    const tm16_part *part = tm16_get_config(host->chip)->part;
    unsigned kind = pick(host, 32);
    unsigned mode = pick(host, 4);
    if (kind == 0 && host->unruly) {
        return pick(host, 256);
    }
    if (kind == 1 && tm16_part_has_mode(part, mode)) {
        return mode;
    }
    if (kind < 6) {
        return kind < 4 ? 0x40 : 0x44;
    }
    if (kind < 10) {
        return kind == 6 ? 0x80 | pick(host, 16) : 0x88 | pick(host, 8);
    }
    return kind < 22 && part->strobes ? 0x42 : 0xC0 | pick(host, 16);
}

static void change_a_key(traffic *host) {
    int k = (int)pick(host, TM16_MAX_K) + 1;
    int ks = (int)pick(host, TM16_MAX_KS) + 1;
    tm16_set_key(host->chip, tm16_now(host->chip), k, ks, !pick(host, 3));
}

static void send_frame(traffic *host, unsigned command) {
    bool lawless = host->unruly && !pick(host, 8);
    drive(host, TM16_STB, TM16_HIGH);
    wait_for(host, TM16_US(1), TM16_US(4));
    drive(host, TM16_STB, TM16_LOW);
    put_byte(host, command);
    if (command == 0x42) {
        unsigned bits =
            lawless ? pick(host, 60) : 8 * tm16_key_bytes(tm16_get_config(host->chip)->part);
        wait_for(host, TM16_US(2), TM16_US(4));
        if (lawless && !pick(host, 4)) { /* the latch changes under the read */
            change_a_key(host);
            wait_for(host, 0, TM16_MS(30));
        }
        for (; bits; bits--) {
            clock_bit(host, lawless ? (tm16_level)pick(host, 4) : TM16_Z);
        }
    } else if (command >= 0xC0 || lawless) {
        for (unsigned bytes = pick(host, 18); bytes; bytes--) {
            put_byte(host, pick(host, 256));
        }
    }
    for (unsigned stray = lawless ? pick(host, 8) : 0; stray; stray--) {
        clock_bit(host, TM16_HIGH);
    }
    wait_for(host, TM16_US(1), TM16_US(2));
    drive(host, TM16_STB, TM16_HIGH);
}

/* A new mode restarts the scan at the next tick, and the rest of the burst comes before that. */
static void send_burst(traffic *host) {
    host->bursting = true;
    send_frame(host, pick(host, 4));
    for (unsigned frames = pick(host, 4); frames; frames--) {
        send_frame(host, pick(host, 4) ? choose_command(host) : pick(host, 8));
    }
    host->bursting = false;
}

static void send_undriven_frame(traffic *host) {
    drive(host, TM16_DIO, TM16_Z);
    drive(host, TM16_STB, TM16_LOW);
    for (unsigned bit = 0; bit < 8; bit++) {
        clock_bit(host, TM16_Z);
    }
    drive(host, TM16_STB, TM16_HIGH);
}

void traffic_step(traffic *host) {
    unsigned kind = pick(host, 16);
    if (host->unruly && !pick(host, 64)) {
        send_burst(host);
    } else if (host->unruly && !pick(host, 500)) {
        send_undriven_frame(host);
    } else if (kind < 10) {
        send_frame(host, choose_command(host));
    } else if (kind < 13) {
        change_a_key(host);
    } else if (kind == 13 && host->unruly) {
        mishap(host);
    } else {
        wait_for(host, 0, pick(host, 16) ? TM16_MS(3) : TM16_MS(60));
    }
}
