/* One number that stands for everything a chip told, and for its pins along the way. */
#ifndef TM16_TEST_DIGEST_H
#define TM16_TEST_DIGEST_H

#include <tm16/tm16.h>

static inline void mix(uint64_t *digest, uint64_t value) {
    *digest = (*digest ^ value) * 1099511628211ULL + 1;
}

static inline uint64_t pins_of(const tm16_chip *source) {
    tm16_outputs out = tm16_get_outputs(source);
    return (uint64_t)out.seg << 16 | (uint64_t)out.grid << 8 | (uint64_t)out.keyint_low << 3 |
           (uint64_t)out.dio_low << 2 | tm16_peek(source, TM16_DIO);
}

static inline void digest_event(void *context, const tm16_chip *source, const tm16_event *event) {
    const uint64_t values[] = {event->kind,
                               event->time,
                               event->index,
                               event->value,
                               pins_of(source),
                               tm16_keys_latched(source),
                               event->finding ? event->finding->measured + event->finding->rule
                                              : 0};
    for (size_t i = 0; i < sizeof values / sizeof values[0]; i++) {
        mix(context, values[i]);
    }
}

#endif
