/* A column of whole numbers whose bits are the channels, like "Data[Hex]" or "pins[7:0]". */
#include "captures/formats/table/csv.h"

#include <stdlib.h>
#include <string.h>

#include "base/strings.h"

enum { MOST_BITS = 4096 };

unsigned packed_radix_named(const char *word) {
    static const struct {
        const char *words;
        unsigned radix;
    } radices[] = {{"hex hexadecimal", 16},
                   {"bin binary", 2},
                   {"oct octal", 8},
                   {"dec decimal unsigned signed", 10}};
    for (size_t i = 0; i < COUNT_OF(radices); i++) {
        if (is_one_of(word, radices[i].words)) {
            return radices[i].radix;
        }
    }
    return 0;
}

static bool take_bit_number(const char **text, int32_t *number) {
    if (!is_digit(**text)) {
        return false;
    }
    char *end = NULL;
    long long value = strtoll(*text, &end, 10);
    *text = end;
    *number = (int32_t)LESSER(value, MOST_BITS);
    return value < MOST_BITS;
}

/* "[7:0]", at the end of a name. */
static bool take_range(const char *text, int32_t *left, int32_t *right) {
    if (!take_bit_number(&text, left) || !skip_character(&text, ':')) {
        return false;
    }
    return take_bit_number(&text, right) && strcmp(text, "]") == 0;
}

/* "D0-D7", as an oscilloscope heads a pod of digital channels. */
static bool names_a_pod(const char *name) {
    int32_t number = 0;
    if (!skip_character(&name, 'D') || !take_bit_number(&name, &number)) {
        return false;
    }
    if (!skip_character(&name, '-') || !skip_character(&name, 'D')) {
        return false;
    }
    return take_bit_number(&name, &number) && !*name;
}

void packed_read_heading(csv_column *column, char *name) {
    char *bracket = strrchr(name, '[');
    char word[16] = "";
    int32_t left = 0;
    int32_t right = 0;
    const char *inside = bracket && bracket != name ? bracket + 1 : "";
    if (take_range(inside, &left, &right)) {
        column->lowest_bit = right;
        column->counts_up = left < right;
        column->named_width = (uint32_t)abs(left - right) + 1;
    } else if (next_word(&inside, "]", word, sizeof word) && packed_radix_named(word)) {
        column->radix = packed_radix_named(word);
    } else if (names_a_pod(name)) {
        column->radix = 10;
        return;
    } else {
        return;
    }
    if (!column->radix) {
        column->radix = 10;
    }
    if (bracket && column->named_width != 1) {
        *bracket = '\0';
        trim(name);
    }
}

unsigned packed_prefix_radix(const char **cell) {
    static const struct {
        const char *prefix, *digits;
        unsigned radix;
    } prefixes[] = {{"0x", HEX_DIGITS, 16}, {"0b", "01", 2}, {"h", HEX_DIGITS, 16}, {"b", "01", 2}};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (!starts_with(*cell, prefixes[i].prefix)) {
            continue;
        }
        const char *digits = *cell + strlen(prefixes[i].prefix);
        if (*digits && consists_of(digits, prefixes[i].digits)) {
            *cell = digits;
            return prefixes[i].radix;
        }
    }
    return 0;
}

/* In a column of hexadecimal, b1 and 0b1 are numbers as they stand. */
static unsigned radix_of_cell(const csv_column *column, const char **cell) {
    if (column->radix == 16 && consists_of(*cell, HEX_DIGITS)) {
        return 16;
    }
    unsigned radix = packed_prefix_radix(cell);
    return radix ? radix : column->radix;
}

static const char *digits_of_radix(unsigned radix) {
    switch (radix) {
    case 2:
        return "01xXzZ";
    case 8:
        return "01234567xXzZ";
    default:
        return HEX_DIGITS "xXzZ";
    }
}

static bool read_decimal(const char *cell, uint64_t *bits) {
    bool negative = skip_character(&cell, '-');
    sim_error ignored;
    if (!parse_count(cell, UINT64_MAX, bits, &ignored)) {
        return false;
    }
    if (negative) {
        *bits = -*bits;
    }
    return true;
}

bool packed_is_value(const csv_column *column, const char *cell) {
    unsigned radix = radix_of_cell(column, &cell);
    uint64_t bits = 0;
    if (radix == 10) {
        return read_decimal(cell, &bits) || csv_level(cell) >= 0;
    }
    return *cell && consists_of(cell, digits_of_radix(radix));
}

static tm16_level bit_of_digit(char digit, uint32_t bit) {
    char text[] = {digit, '\0'};
    if (!consists_of(text, HEX_DIGITS)) {
        return (tm16_level)csv_level(text);
    }
    return has_bit(strtoull(text, NULL, 16), bit) ? TM16_HIGH : TM16_LOW;
}

tm16_level packed_level(const csv_column *column, const char *cell, uint32_t bit) {
    unsigned radix = radix_of_cell(column, &cell);
    uint64_t bits = 0;
    if (radix == 10 && !read_decimal(cell, &bits)) {
        return (tm16_level)csv_level(cell);
    }
    if (radix == 10) {
        return has_bit(bits, LESSER(bit, 63)) ? TM16_HIGH : TM16_LOW;
    }
    uint32_t bits_a_digit = lowest_bit(radix);
    size_t from_the_right = bit / bits_a_digit;
    size_t length = strlen(cell);
    if (from_the_right >= length) {
        return TM16_LOW;
    }
    return bit_of_digit(cell[length - 1 - from_the_right], bit % bits_a_digit);
}
