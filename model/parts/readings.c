/* The names of the assumptions that can be read the other way. */
#include <tm16/rules.h>

#include "common/text.h"

const char *tm16_reading_name(size_t index) {
    static const char *const names[] = {"mode-repeat-blanks", "address-wraps"};
    return index < sizeof names / sizeof names[0] ? names[index] : NULL;
}

unsigned tm16_find_reading(const char *name) {
    for (size_t i = 0; tm16_reading_name(i); i++) {
        if (tm16_same_name(name, tm16_reading_name(i))) {
            return 1U << i;
        }
    }
    return 0;
}
