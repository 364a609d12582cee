// Runs the sketch on the PC, with no test framework.
#include <Arduino.h>

#include "counter.ino"

static void runFor(unsigned long ms) {
    for (unsigned long start = millis(); millis() - start < ms;) {
        loop();
    }
}

int main() {
    static tm16_chip chip;
    tm16_init(&chip, tm16_find_part("tm1668"));
    tm16_host_attach(&chip, STB, CLK, DIO);
    tm16_host_vcd_open(&chip, "build/counter.vcd");

    setup();
    for (int i = 0; i < 3; i++) {
        tm16_host_press(&chip, "K1/KS1");
        runFor(50);
        tm16_host_release(&chip, "K1/KS1");
        runFor(50);
    }

    tm16_finish(&chip);
    fputs(tm16_host_report(&chip), stdout);
    return tm16_shows(&chip, "3") && tm16_finding_count(&chip, nullptr) == 0 ? 0 : 1;
}
