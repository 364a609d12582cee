// Runs the sketch against the model, and plays the person: it answers by what the model shows, and
// holds a key when it is asked to. Its arguments are a part and the readings to take.
#include <Arduino.h>
#include <string>
#include <tm16/host.h>

static tm16_chip chip;

static bool anything_is_lit() {
    tm16_picture picture = tm16_get_picture(&chip);
    unsigned lit = 0;
    for (uint16_t word : picture.lit) {
        lit |= word;
    }
    return lit != 0;
}

static class Person : public HardwareSerial {
public:
    using HardwareSerial::write;
    size_t write(uint8_t character) override {
        line += static_cast<char>(character);
        if (character == '\n') {
            obey();
            line.clear();
        }
        return HardwareSerial::write(character);
    }

private:
    std::string line;

    bool is_told(const char *words) const { return line.find(words) != std::string::npos; }

    void obey() {
        if (is_told("Type y or n")) {
            feed(anything_is_lit() ? "y" : "n");
        } else if (is_told("Hold any key")) {
            tm16_host_press(&chip, "K2/KS3");
        } else if (is_told("Let it go")) {
            tm16_host_release(&chip, "K2/KS3");
        }
    }
} person;

#define Serial person
#include "probe.ino"

int main(int argc, char **argv) {
    tm16_config config = {};
    config.part = tm16_find_part(argc > 1 ? argv[1] : "tm1668");
    for (int i = 2; i < argc; i++) {
        config.readings |= tm16_find_reading(argv[i]);
    }
    if (tm16_configure(&chip, &config) != TM16_OK) {
        return 2;
    }
    tm16_host_attach(&chip, STB, CLK, DIO);
    setup();
    return 0;
}
