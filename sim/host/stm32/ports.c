/* The STM32's ports, and their registers: the F1's and the later families'. A register's port is
 * named by its first pin. */
#include <string.h>

#include "stm32.h"

enum { PORTS = 11, PINS_A_PORT = 16, PINS = 0xFFFF, WHOLE_USE = 0x33 };

/* Four bits of an F1's CRL or CRH. */
enum {
    F1_SPEED = 0x3,
    F1_FLOATING = 0x4,
    F1_PULLED = 0x8,
    F1_OPEN_DRAIN = 0x4,
    F1_ALTERNATE = 0x8
};

/* The host keeps the rest. */
static struct {
    uint8_t kind;
    bool pull_follows_latch;
} pins[PORTS * PINS_A_PORT];
static uint32_t speeds[PORTS];

void tm16_stm32_reset_ports(void) { memset(pins, 0, sizeof pins); }
bool tm16_stm32_is_alternate(int pin) { return pins[pin].kind == TM16_STM32_ALTERNATE; }

int tm16_stm32_pin(const GPIO_TypeDef *port, uint16_t pin) {
    for (int bit = 0; bit < 16; bit++) {
        if (pin >> bit & 1) {
            return port->first_pin + bit;
        }
    }
    return -1;
}

static bool has_mode(int pin, unsigned flag) { return tm16_host_get_modes(pin, 1, flag); }
static bool latch_of(int pin) { return tm16_host_get_latches(pin, 1); }

static unsigned use_of(int pin) {
    unsigned use = pins[pin].kind;
    if (use != TM16_STM32_ALTERNATE && has_mode(pin, TM16_PIN_OUTPUT)) {
        use = TM16_STM32_OUTPUT;
    }
    if (has_mode(pin, TM16_PIN_DRAINS_ONLY)) {
        use |= TM16_STM32_OPEN_DRAIN;
    }
    if (has_mode(pin, TM16_PIN_PULL_UP)) {
        use |= TM16_STM32_PULL_UP;
    }
    return use;
}

/* A pin with an alternate function is an input until its block drives it. */
static void stage_use(int pin, unsigned use) {
    unsigned kind = use & TM16_STM32_KIND;
    bool is_driven =
        kind == pins[pin].kind && tm16_stm32_is_alternate(pin) && has_mode(pin, TM16_PIN_OUTPUT);
    unsigned mode = kind == TM16_STM32_OUTPUT || is_driven ? TM16_PIN_OUTPUT : TM16_PIN_INPUT;
    if (use & TM16_STM32_OPEN_DRAIN) {
        mode |= TM16_PIN_DRAINS_ONLY;
    }
    if (use & TM16_STM32_PULL_UP) {
        mode |= TM16_PIN_PULL_UP;
    }
    pins[pin].kind = (uint8_t)kind;
    pins[pin].pull_follows_latch = false;
    tm16_host_stage(pin, mode, latch_of(pin));
}

static void stage_field(int pin, unsigned field, unsigned use) {
    stage_use(pin, (use_of(pin) & ~field) | (use & field));
}

void tm16_stm32_set_use(const GPIO_TypeDef *port, uint32_t mask, unsigned field, unsigned use) {
    for (int bit = 0; field && bit < PINS_A_PORT; bit++) {
        if (mask >> bit & 1) {
            stage_field(port->first_pin + bit, field, use);
        }
    }
    tm16_host_commit();
}

void tm16_stm32_set_up(const GPIO_TypeDef *port, uint32_t mask, unsigned use) {
    for (int bit = 0; bit < PINS_A_PORT; bit++) {
        if (mask >> bit & 1) {
            tm16_stm32_spend_call();
            tm16_stm32_set_use(port, 1U << bit, WHOLE_USE, use);
        }
    }
}

static void store_odr(int first, uint32_t levels, uint32_t mask) {
    uint32_t pulled = 0;
    for (int bit = 0; bit < PINS_A_PORT; bit++) {
        if (tm16_stm32_is_alternate(first + bit)) {
            mask &= ~(1U << bit);
        } else if (pins[first + bit].pull_follows_latch) {
            pulled |= 1U << bit;
        }
    }
    tm16_host_put_latches(first, mask & PINS, levels);
    if (mask & pulled) {
        tm16_host_put_modes(first, mask & pulled, TM16_PIN_PULL_UP, levels);
    }
}

void tm16_stm32_write(const GPIO_TypeDef *port, uint32_t mask, uint32_t levels) {
    store_odr(port->first_pin, levels, mask);
}

static uint32_t load_odr(int first) { return tm16_host_get_latches(first, PINS); }
static uint32_t load_idr(int first) { return tm16_host_sample(first, PINS); }
static uint32_t load_ospeedr(int first) { return speeds[first / PINS_A_PORT]; }

static uint32_t load_zero(int first) {
    (void)first;
    return 0;
}

/* To set a pin wins over to reset it. */
static void store_bsrr(int first, uint32_t value, uint32_t changed) {
    store_odr(first, value, changed | changed >> PINS_A_PORT);
}

static void store_brr(int first, uint32_t value, uint32_t changed) {
    store_odr(first, ~value, changed);
}

static void store_ospeedr(int first, uint32_t value, uint32_t changed) {
    (void)changed;
    speeds[first / PINS_A_PORT] = value;
}

static void store_nothing(int first, uint32_t value, uint32_t changed) {
    (void)first;
    (void)value;
    (void)changed;
}

/* A register with `width` bits for each of 32 / `width` pins, or of 16. */
typedef struct pin_field {
    int width;
    unsigned (*get)(int pin);
    void (*stage)(int pin, unsigned bits);
} pin_field;

static int pins_in(pin_field field) { return field.width == 4 ? 8 : PINS_A_PORT; }

static uint32_t load_fields(pin_field field, int first) {
    uint32_t value = 0;
    for (int i = 0; i < pins_in(field); i++) {
        value |= field.get(first + i) << i * field.width;
    }
    return value;
}

static void store_fields(pin_field field, int first, uint32_t value, uint32_t changed) {
    uint32_t mask = (1U << field.width) - 1;
    for (int i = 0; i < pins_in(field); i++) {
        if (changed >> i * field.width & mask) {
            field.stage(first + i, value >> i * field.width & mask);
        }
    }
    tm16_host_commit();
}

static unsigned get_moder(int pin) { return use_of(pin) & TM16_STM32_KIND; }
static unsigned get_otyper(int pin) { return has_mode(pin, TM16_PIN_DRAINS_ONLY); }
static unsigned get_pupdr(int pin) { return has_mode(pin, TM16_PIN_PULL_UP); }
static void stage_moder(int pin, unsigned bits) { stage_field(pin, TM16_STM32_KIND, bits); }

static void stage_otyper(int pin, unsigned bits) {
    stage_field(pin, TM16_STM32_OPEN_DRAIN, bits ? WHOLE_USE : 0);
}

static void stage_pupdr(int pin, unsigned bits) {
    stage_field(pin, TM16_STM32_PULL_UP, bits == 1 ? WHOLE_USE : 0);
}

static unsigned get_cr(int pin) {
    unsigned use = use_of(pin);
    unsigned kind = use & TM16_STM32_KIND;
    if (kind == TM16_STM32_ANALOGUE) {
        return 0;
    }
    if (kind == TM16_STM32_INPUT) {
        return pins[pin].pull_follows_latch || use & TM16_STM32_PULL_UP ? F1_PULLED : F1_FLOATING;
    }
    unsigned bits = kind == TM16_STM32_ALTERNATE ? F1_SPEED | F1_ALTERNATE : F1_SPEED;
    return use & TM16_STM32_OPEN_DRAIN ? bits | F1_OPEN_DRAIN : bits;
}

static void stage_cr(int pin, unsigned bits) {
    if (bits & F1_SPEED) {
        unsigned kind = bits & F1_ALTERNATE ? TM16_STM32_ALTERNATE : TM16_STM32_OUTPUT;
        stage_use(pin, bits & F1_OPEN_DRAIN ? kind | TM16_STM32_OPEN_DRAIN : kind);
    } else if (bits & F1_PULLED) {
        stage_use(pin, latch_of(pin) ? TM16_STM32_PULL_UP : TM16_STM32_INPUT);
        pins[pin].pull_follows_latch = true;
    } else {
        stage_use(pin, bits ? TM16_STM32_INPUT : TM16_STM32_ANALOGUE);
    }
}

#define FIELD_REGISTER(name, width)                                                                \
    static uint32_t load_##name(int first) {                                                       \
        return load_fields((pin_field){width, get_##name, stage_##name}, first);                   \
    }                                                                                              \
    static void store_##name(int first, uint32_t value, uint32_t changed) {                        \
        store_fields((pin_field){width, get_##name, stage_##name}, first, value, changed);         \
    }

FIELD_REGISTER(cr, 4)
FIELD_REGISTER(moder, 2)
FIELD_REGISTER(otyper, 1)
FIELD_REGISTER(pupdr, 2)

static volatile uint32_t *access(int port, tm16_stm32_register which) {
    static const tm16_register kinds[] = {
        [TM16_STM32_ODR] = {false, load_odr, store_odr},
        [TM16_STM32_IDR] = {false, load_idr, store_nothing},
        [TM16_STM32_BSRR] = {false, load_zero, store_bsrr},
        [TM16_STM32_BRR] = {false, load_zero, store_brr},
        [TM16_STM32_CRL] = {false, load_cr, store_cr},
        [TM16_STM32_CRH] = {false, load_cr, store_cr},
        [TM16_STM32_MODER] = {false, load_moder, store_moder},
        [TM16_STM32_OTYPER] = {false, load_otyper, store_otyper},
        [TM16_STM32_PUPDR] = {false, load_pupdr, store_pupdr},
        [TM16_STM32_OSPEEDR] = {false, load_ospeedr, store_ospeedr}};
    int first = port * PINS_A_PORT;
    tm16_stm32_enter();
    return tm16_host_access(&kinds[which], which == TM16_STM32_CRH ? first + 8 : first);
}

#define EACH_PORT(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7) DO(8) DO(9) DO(10)
#define ACCESS_OF(port)                                                                            \
    static volatile uint32_t *access_##port(tm16_stm32_register which) {                           \
        return access(port, which);                                                                \
    }
#define PORT_OF(port) {port * PINS_A_PORT, access_##port},

EACH_PORT(ACCESS_OF)
GPIO_TypeDef tm16_stm32_ports[PORTS] = {EACH_PORT(PORT_OF)};
