/* Faults from public bug reports on this chip family. Each is one switch in a small Arduino
 * driver: with it the driver raises the right rule, and without it none. */
#include "bench.h"

#include <Arduino.h>

enum { STB = 7, CLK = 4, DIO = 2 };

static enum fault {
    CURED,
    NO_DELAYS,
    SAMPLES_AT_THE_FALL,
    NO_READ_WAIT,
    STAYS_AN_OUTPUT,
    HIGH_BETWEEN_BYTES,
    NO_PULL_UP,
    STB_NEVER_RAISED,
    TOO_FEW_GRIDS,
    EIGHT_KEY_BYTES,
    ON_BEFORE_CLEARING
} fault;

static void put(byte value) {
    for (int i = 0; i < 8; i++) {
        digitalWrite(CLK, LOW);
        digitalWrite(DIO, bitRead(value, i));
        delayMicroseconds(1);
        digitalWrite(CLK, HIGH);
        delayMicroseconds(1);
    }
}

static byte get(void) {
    if (fault == NO_DELAYS) {
        digitalWrite(CLK, LOW);
        return shiftIn(DIO, CLK, LSBFIRST);
    }
    int value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(CLK, LOW);
        delayMicroseconds(fault != SAMPLES_AT_THE_FALL);
        value |= digitalRead(DIO) << i;
        delayMicroseconds(1);
        digitalWrite(CLK, HIGH);
        delayMicroseconds(1);
    }
    return (byte)value;
}

static void open_frame(byte command) {
    digitalWrite(STB, LOW);
    put(command);
}

static void close_frame(void) {
    delayMicroseconds(1);
    digitalWrite(STB, HIGH);
    delayMicroseconds(1);
}

static void send_command(byte command) {
    open_frame(command);
    close_frame();
}

static byte read_keys(void) {
    byte keys = 0;
    open_frame(0x42);
    delayMicroseconds(fault == NO_READ_WAIT ? 0 : 2);
    for (int i = 0; i < (fault == EIGHT_KEY_BYTES ? 8 : 5); i++) {
        pinMode(DIO, fault == STAYS_AN_OUTPUT ? OUTPUT
                     : fault == NO_PULL_UP    ? INPUT
                                              : INPUT_PULLUP);
        keys |= get();
        if (fault == HIGH_BETWEEN_BYTES) {
            pinMode(DIO, OUTPUT);
        }
    }
    close_frame();
    pinMode(DIO, OUTPUT);
    return keys;
}

/* A 240 MHz MCU, on a board with no pull-up, and a part with none but the TM1668's read wait. */
static byte run_firmware(enum fault chosen) {
    static tm16_board board;
    board = *tm16_default_board();
    board.pullup_ohms = 0;
    fault = chosen;
    tm16_host_reset();
    tm16_host_set_call_time(TM16_NS(50));
    start_with((tm16_config){.board = &board}, "tm1628", 0);
    digitalWrite(STB, fault != STB_NEVER_RAISED);
    digitalWrite(CLK, HIGH);
    pinMode(STB, OUTPUT);
    pinMode(CLK, OUTPUT);
    pinMode(DIO, OUTPUT);
    /* The MCU boots first, so the chip wakes to the pins as they stand. */
    tm16_set_power(&chip, 0, false);
    assert_int_equal(tm16_host_attach(&chip, STB, CLK, DIO), TM16_OK);
    tm16_set_power(&chip, tm16_host_now(), true);

    send_command(fault == TOO_FEW_GRIDS ? 0x00 : 0x03);
    send_command(fault == ON_BEFORE_CLEARING ? 0x8F : 0x40);
    open_frame(0xC0);
    for (int address = 0; address < 14; address++) {
        put(address % 2 ? 0 : 0x3F);
    }
    close_frame();
    send_command(0x8F);
    tm16_host_press(&chip, "K1/KS1");
    delay(20);
    byte keys = read_keys();
    tm16_finish(&chip);
    return keys;
}

TEST(the_cured_driver_raises_nothing) {
    assert_int_equal(run_firmware(CURED), 0x01);
    assert_true(tm16_shows(&chip, "0000000"));
    assert_int_equal(tm16_finding_count(&chip, NULL), 0);
}

TEST(each_fault_raises_its_rule) {
    static const char *const rules[] = {[NO_DELAYS] = "clk-low",
                                        [SAMPLES_AT_THE_FALL] = "read-early",
                                        [NO_READ_WAIT] = "read-wait",
                                        [STAYS_AN_OUTPUT] = "dio-not-released",
                                        [HIGH_BETWEEN_BYTES] = "dio-contention",
                                        [NO_PULL_UP] = "dio-floating",
                                        [STB_NEVER_RAISED] = "no-strobe-edge",
                                        [TOO_FEW_GRIDS] = "hidden-data",
                                        [EIGHT_KEY_BYTES] = "read-overrun",
                                        [ON_BEFORE_CLEARING] = "uninit-ram"};
    for (enum fault each = NO_DELAYS; each <= ON_BEFORE_CLEARING; each++) {
        run_firmware(each);
        uint64_t count = tm16_finding_count(&chip, rules[each]);
        bool alone = each == NO_DELAYS || count == tm16_finding_count(&chip, NULL);
        if (!count || !alone || !strstr(tm16_host_report(&chip), rules[each])) {
            fail_msg("expected %s:\n%s", rules[each], tm16_host_report(&chip));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_cured_driver_raises_nothing),
        cmocka_unit_test(each_fault_raises_its_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
