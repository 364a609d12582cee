/* A chip on a bench, for tests: a bus that is legal on every part, and a log of events. */
#ifndef TM16_TEST_BENCH_H
#define TM16_TEST_BENCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <string.h>
#include <tm16/tm16.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

static tm16_chip chip;

static inline void set_pin(tm16_time delay, tm16_pin pin, tm16_level level) {
    assert_int_equal(tm16_drive(&chip, tm16_now(&chip) + delay, pin, level), TM16_OK);
}
static inline void pass_time(tm16_time time) {
    assert_int_equal(tm16_advance(&chip, tm16_now(&chip) + time), TM16_OK);
}
static inline void set_key(int k, int ks, bool down) {
    assert_int_equal(tm16_set_key(&chip, tm16_now(&chip), k, ks, down), TM16_OK);
}

/* Plays a script: [ and ] move STB, two hex digits are a byte, and z or a lone digit is one bit. */
static inline void bus(const char *script) {
    for (const char *at = script; *at; at++) {
        size_t digits = strspn(at, "0123456789ABCDEF");
        unsigned value = 0;
        if (*at == '[' || *at == ']') {
            set_pin(TM16_US(2), TM16_STB, *at == '[' ? TM16_LOW : TM16_HIGH);
        }
        for (size_t i = 0; i < digits; i++) {
            value = 16 * value + (unsigned)(at[i] <= '9' ? at[i] - '0' : at[i] - 'A' + 10);
        }
        for (unsigned bit = 0; bit < (digits == 2 || *at == 'Z' ? 8U : digits || *at == 'z');
             bit++) {
            set_pin(TM16_US(2), TM16_CLK, TM16_LOW);
            set_pin(0, TM16_DIO, digits ? (tm16_level)(value >> bit & 1) : TM16_Z);
            set_pin(TM16_US(2), TM16_CLK, TM16_HIGH);
        }
        at += digits == 2;
    }
}

static struct {
    tm16_listener listener;
    char text[4096];
    tm16_finding finding; /* the last */
} heard;

/* Each event becomes a letter for its kind, then its index and value, or its rule. */
static inline void note_event(void *context, const tm16_chip *source, const tm16_event *event) {
    size_t length = strlen(heard.text);
    char *end = heard.text + length;
    assert_ptr_equal(context, &heard);
    assert_int_equal(event->time, tm16_now(source));
    if (event->kind == TM16_ON_FINDING) {
        heard.finding = *event->finding;
        snprintf(end, sizeof heard.text - length, "%s ", tm16_rule_at(event->finding->rule)->name);
    } else {
        snprintf(end, sizeof heard.text - length, "%c%d:%X ",
                 "SWREFDKPIOXAZBL"[__builtin_ctz(event->kind)], (int)event -> index,
                 event -> value);
    }
}

static inline void start_with(tm16_config config, const char *part, unsigned kinds) {
    config.part = tm16_find_part(part);
    assert_int_equal(tm16_configure(&chip, &config), TM16_OK);
    memset(&heard, 0, sizeof heard);
    heard.listener = (tm16_listener){kinds, note_event, &heard, NULL};
    tm16_listen(&chip, &heard.listener);
}

static inline void start(const char *part, unsigned kinds) {
    start_with((tm16_config){0}, part, kinds);
}

#define assert_heard(expected) (assert_string_equal(heard.text, expected), heard.text[0] = '\0')

#endif
