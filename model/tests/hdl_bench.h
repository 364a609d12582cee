/* The flat interface on a bench, called as a simulator would call it. */
#ifndef TM16_TEST_HDL_BENCH_H
#define TM16_TEST_HDL_BENCH_H

#include "bench.h"

#include <tm16/hdl.h>

static long long words[TM16_HDL_WORDS];
static long long now;

static inline int step(long long delay, int stb, int clk, int dio) {
    return tm16_hdl_step(words, now += delay, stb | clk << 2 | dio << 4, 0);
}

static inline void power_on(const char *part) {
    now = 0;
    assert_int_equal(tm16_hdl_init(words, part, 0, 0), TM16_OK);
    assert_int_equal(step(0, 1, 1, TM16_Z),
                     0xFF << 14 | TM16_HDL_KEYINT | TM16_HDL_DISPLAY_CHANGED);
}

static inline void send_byte(int byte) {
    for (int bit = 0; bit < 8; bit++) {
        step(2000000, 0, 0, byte >> bit & 1);
        step(2000000, 0, 1, byte >> bit & 1);
    }
}

/* Empty frames, 1 ns apart. */
static inline void pulse_stb(int times) {
    for (int i = 0; i < 2 * times; i++) {
        step(1000, i % 2, 1, 1);
    }
}

/* A legal frame, of the bytes of a string. */
#define send_frame(bytes) send_bytes(bytes, sizeof(bytes) - 1)
static inline void send_bytes(const char *bytes, size_t count) {
    step(2000000, 0, 1, 1);
    for (size_t i = 0; i < count; i++) {
        send_byte((unsigned char)bytes[i]);
    }
    step(2000000, 1, 1, 1);
    step(2000000, 1, 1, 1);
}

#endif
