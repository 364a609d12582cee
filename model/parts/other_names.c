/* Chips that people ask for, and that are not in the table. Makers change the letters of a name and
 * keep its number, so a chip is known here by that. */
#include <tm16/part.h>

#include "common/text.h"

enum { NUMBER_SIZE = 8 };

typedef struct other_chip {
    const char *number;
    const char *nearest; /* or else the next */
    const char *protocol;
} other_chip;

#define TWO_WIRES "a two-wire protocol with no STB"

static const other_chip others[] = {
    {"1623", "pt6961"},
    {"1624", "pt6961"},
    {"1629", "tm1638"},
    {"1639", "tm1638"},
    {"1637", NULL, TWO_WIRES},
    {"1640", NULL, TWO_WIRES},
    {"1650", NULL, TWO_WIRES},
    {"650", NULL, TWO_WIRES},
    {"1652", NULL, "a one-wire UART protocol"},
    {"1680", NULL, "I²C"},
};

static bool is_a_digit(char character) { return character >= '0' && character <= '9'; }

/* The first run of digits. */
static const char *number_of(const char *name, char out[NUMBER_SIZE]) {
    text_writer number = tm16_write_start(out, NUMBER_SIZE);
    while (*name && !is_a_digit(*name)) {
        name++;
    }
    for (; is_a_digit(*name); name++) {
        tm16_write_char(&number, *name);
    }
    return out;
}

static other_chip find_other(const char *name) {
    char number[NUMBER_SIZE];
    number_of(name, number);
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        if (tm16_same_name(number, others[i].number)) {
            return others[i];
        }
    }
    for (size_t i = 0; tm16_part_at(i); i++) {
        char known[NUMBER_SIZE];
        if (tm16_same_name(number, number_of(tm16_part_at(i)->name, known))) {
            return (other_chip){.nearest = tm16_part_at(i)->name};
        }
    }
    return (other_chip){0};
}

bool tm16_suggest_part(const char *name, char *out, size_t size) {
    text_writer writer = tm16_write_start(out, size);
    other_chip other = find_other(name ? name : "");
    if (other.nearest) {
        tm16_write(&writer, "the nearest is ");
        tm16_write(&writer, other.nearest);
        tm16_write(&writer, "; use that, or a part file with 'like: ");
        tm16_write(&writer, other.nearest);
        tm16_write(&writer, "' and what your chip's datasheet has otherwise");
    } else if (other.protocol) {
        tm16_write(&writer, "that chip speaks another protocol, ");
        tm16_write(&writer, other.protocol);
        tm16_write(&writer, ", which tm16sim does not model");
    } else {
        tm16_write(&writer, "use a part file, or one of:");
        for (size_t i = 0; tm16_part_at(i); i++) {
            tm16_write(&writer, i ? ", " : " ");
            tm16_write(&writer, tm16_part_at(i)->name);
        }
    }
    return other.nearest || other.protocol;
}
