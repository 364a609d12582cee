/* The driver, unmodified, against the chip model. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <tm16/host.h>

#include "tm1668.h"

void pin_write(int pin, bool high) { tm16_host_write(pin, high); }
bool pin_read(int pin) { return tm16_host_read(pin); }
void pin_set_output(int pin, bool output) {
    tm16_host_pin_mode(pin, output ? TM16_PIN_OUTPUT : TM16_PIN_INPUT);
}
void delay_us(unsigned us) { tm16_host_delay(TM16_US(us)); }

static tm16_chip chip;

static int power_on(void **state) {
    (void)state;
    tm16_host_reset();
    tm16_host_set_call_time(TM16_NS(5)); /* a very quick MCU */
    tm16_init(&chip, tm16_find_part("tm1668"));
    tm16_host_attach(&chip, PIN_STB, PIN_CLK, PIN_DIO);
    tm1668_init();
    return 0;
}

static void assert_no_findings(void) {
    tm16_finish(&chip);
    if (tm16_finding_count(&chip, NULL)) {
        fail_msg("%s", tm16_host_report(&chip));
    }
}

static void a_number_is_shown(void **state) {
    (void)state;
    char text[TM16_TEXT_SIZE];
    tm1668_show(1200);
    assert_string_equal(tm16_text(&chip, text), "1200");
    assert_int_equal(tm16_duty(&chip), 10);
    assert_no_findings();
}

static void a_held_key_is_read(void **state) {
    (void)state;
    tm16_host_press(&chip, "K1/KS4");
    tm16_host_delay(TM16_MS(20));
    assert_int_equal(tm1668_read_keys(), 0x08);
    assert_no_findings();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_number_is_shown, power_on),
        cmocka_unit_test_setup(a_held_key_is_read, power_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
