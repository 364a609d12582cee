/* Arduino's SPI, clocked out on an Uno's pins, so that a chip can be attached to them. */
#ifndef TM16_SPI_H
#define TM16_SPI_H

#include <Arduino.h>

#define SPI_HAS_TRANSACTION 1
enum { SS = 10, MOSI, MISO, SCK };
enum { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

struct SPISettings {
    constexpr SPISettings(uint32_t clock = 4000000, uint8_t bitOrder = MSBFIRST,
                          uint8_t dataMode = SPI_MODE0)
        : hertz(clock ? clock : 1), order(bitOrder), mode(dataMode) {}
    uint32_t hertz;
    uint8_t order, mode;
};

class SPIClass {
public:
    void begin() {
        tm16_host_set_pin(SCK, TM16_PIN_OUTPUT, settings().mode >= SPI_MODE2);
        pinMode(MOSI, OUTPUT);
    }
    void end() {}
    void beginTransaction(SPISettings wanted) {
        settings() = wanted;
        digitalWrite(SCK, wanted.mode >= SPI_MODE2);
    }
    void endTransaction() {}
    void setBitOrder(uint8_t order) { settings().order = order; }
    void setDataMode(uint8_t mode) { beginTransaction({settings().hertz, settings().order, mode}); }

    /* The hardware's edges cost no call time. */
    uint8_t transfer(uint8_t out) {
        const SPISettings &now = settings();
        const bool idle = now.mode >= SPI_MODE2;
        const bool late = now.mode % 2;
        const tm16_time callTime = tm16_host_get_call_time();
        int in = 0;
        tm16_host_delay(callTime);
        tm16_host_set_call_time(0);
        for (int i = 0; i < 8; i++) {
            int place = now.order == LSBFIRST ? i : 7 - i;
            digitalWrite(SCK, idle != late);
            digitalWrite(MOSI, out >> place & 1);
            tm16_host_delay(TM16_S(1) / now.hertz / 2);
            digitalWrite(SCK, idle == late);
            in |= digitalRead(MISO) << place;
            tm16_host_delay(TM16_S(1) / now.hertz / 2);
        }
        digitalWrite(SCK, idle);
        tm16_host_set_call_time(callTime);
        return static_cast<uint8_t>(in);
    }

    void transfer(void *buffer, size_t size) {
        for (auto *each = static_cast<uint8_t *>(buffer); size--; each++) {
            *each = transfer(*each);
        }
    }

private:
    static SPISettings &settings() {
        static SPISettings shared;
        return shared;
    }
};

static SPIClass SPI __attribute__((unused));

#endif
