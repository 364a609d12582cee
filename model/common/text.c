/* The little formatting that findings need, without a C library. */
#include "common/text.h"

text_writer tm16_write_start(char *out, size_t size) {
    if (size) {
        out[0] = '\0';
    }
    return (text_writer){.out = out, .size = size};
}

void tm16_write_char(text_writer *writer, char character) {
    if (writer->length + 1 < writer->size) {
        writer->out[writer->length] = character;
        writer->length++;
        writer->out[writer->length] = '\0';
    }
}

void tm16_write(text_writer *writer, const char *text) {
    for (; *text; text++) {
        tm16_write_char(writer, *text);
    }
}

/* At least `digits` digits. */
static void write_number(text_writer *writer, uint64_t value, unsigned base, unsigned digits) {
    uint64_t scale = 1;
    for (unsigned written = 1; written < digits || value / scale >= base; written++) {
        scale *= base;
    }
    for (; scale; scale /= base) {
        tm16_write_char(writer, "0123456789ABCDEF"[value / scale % base]);
    }
}

void tm16_write_decimal(text_writer *writer, uint64_t value) { write_number(writer, value, 10, 1); }

void tm16_write_hex(text_writer *writer, uint64_t value) { write_number(writer, value, 16, 2); }

/* The point, and `digits` decimals less the zeros at their end. Nothing for a fraction of 0. */
static void write_fraction(text_writer *writer, uint64_t fraction, unsigned digits) {
    if (!fraction) {
        return;
    }
    while (fraction % 10 == 0) {
        fraction /= 10;
        digits--;
    }
    tm16_write_char(writer, '.');
    write_number(writer, fraction, 10, digits);
}

void tm16_write_fixed(text_writer *writer, uint64_t value, unsigned places) {
    uint64_t scale = 1;
    for (unsigned i = 0; i < places; i++) {
        scale *= 10;
    }
    tm16_write_decimal(writer, value / scale);
    write_fraction(writer, value % scale, places);
}

void tm16_write_time(text_writer *writer, tm16_time time) {
    static const char *const units[] = {" ns", " µs", " ms", " s"};
    const unsigned largest_unit = 3;
    uint64_t ns = time / TM16_NS(1);
    if (time % TM16_NS(1) >= TM16_PS(500)) {
        ns++;
    }
    uint64_t scale = 1;
    unsigned unit = 0;
    while (unit < largest_unit && ns / scale >= 1000) {
        scale *= 1000;
        unit++;
    }
    tm16_write_fixed(writer, ns, 3 * unit);
    tm16_write(writer, units[unit]);
}

char *tm16_format_time(tm16_time time, char *out, size_t size) {
    text_writer writer = tm16_write_start(out, size);
    tm16_write_time(&writer, time);
    return out;
}

void tm16_write_key(text_writer *writer, unsigned key) {
    tm16_write_char(writer, 'K');
    tm16_write_decimal(writer, (uint64_t)TM16_KEY_K(key));
    tm16_write(writer, "/KS");
    tm16_write_decimal(writer, (uint64_t)TM16_KEY_KS(key));
}

static int lower_case(char character) {
    if (character >= 'A' && character <= 'Z') {
        return character - 'A' + 'a';
    }
    return character;
}

bool tm16_same_name(const char *given, const char *name) {
    if (!given) {
        return false;
    }
    while (*given && lower_case(*given) == lower_case(*name)) {
        given++;
        name++;
    }
    return !*given && !*name;
}
