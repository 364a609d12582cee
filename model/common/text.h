/* Appending to a buffer, which stays terminated and is never overrun. */
#ifndef TM16_COMMON_TEXT_H
#define TM16_COMMON_TEXT_H

#include <tm16/rules.h>

#include "common/hints.h"

BEGIN_PRIVATE

typedef struct text_writer {
    char *out;
    size_t size, length;
} text_writer;

text_writer tm16_write_start(char *out, size_t size);
void tm16_write(text_writer *writer, const char *text);
void tm16_write_char(text_writer *writer, char character);
void tm16_write_decimal(text_writer *writer, uint64_t value);
/* Two digits or more. */
void tm16_write_hex(text_writer *writer, uint64_t value);
/* To the nearest nanosecond, in the largest unit that leaves a whole part. */
void tm16_write_time(text_writer *writer, tm16_time time);
/* value / 10^places, with no trailing zeros. */
void tm16_write_fixed(text_writer *writer, uint64_t value, unsigned places);
void tm16_write_key(text_writer *writer, unsigned key);

/* In any letter case. `given` may be null. */
bool tm16_same_name(const char *given, const char *name);

/* A measured time is rounded down before it is printed, so that a miss never reads as its limit. */
static inline tm16_time whole_nanoseconds(tm16_time time) { return time - time % TM16_NS(1); }

END_PRIVATE
#endif
