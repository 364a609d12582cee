/* Arduino's SPI, clocked out on an Uno's pins, so that a chip can be attached to them. */
#ifndef TM16_SPI_H
#define TM16_SPI_H

#include <Arduino.h>

#define SPI_HAS_TRANSACTION 1
enum { SS = 10, MOSI, MISO, SCK };
enum { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };
enum {
    SPI_CLOCK_DIV4,
    SPI_CLOCK_DIV16,
    SPI_CLOCK_DIV64,
    SPI_CLOCK_DIV128,
    SPI_CLOCK_DIV2,
    SPI_CLOCK_DIV8,
    SPI_CLOCK_DIV32
};

struct SPISettings {
    constexpr SPISettings(uint32_t clock = 4000000, uint8_t bitOrder = MSBFIRST,
                          uint8_t dataMode = SPI_MODE0)
        : hertz(clock), order(bitOrder), mode(dataMode) {}
    uint32_t hertz;
    uint8_t order, mode;
};

class SPIClass {
public:
    void begin() { begin(SCK, MISO, MOSI, SS); }

    /* The ESP32's core chooses the pins so. */
    void begin(int sck, int miso, int mosi, int ss = -1) {
        bus().sck = sck;
        bus().miso = miso;
        bus().mosi = mosi;
        if (ss >= 0 && !(tm16_host_get_mode(ss) & TM16_PIN_OUTPUT)) {
            digitalWrite(static_cast<uint8_t>(ss), HIGH);
            pinMode(static_cast<uint8_t>(ss), OUTPUT);
        }
        tm16_host_set_pin(sck, TM16_PIN_OUTPUT, bus().mode >= SPI_MODE2);
        tm16_host_pin_mode(mosi, TM16_PIN_OUTPUT);
    }
    void end() {}

    /* The clock is the quickest of F_CPU / 2 to F_CPU / 128 that is not too quick. */
    void beginTransaction(SPISettings wanted) {
        uint32_t divider = 2;
        while (divider < 128 && F_CPU / divider > wanted.hertz) {
            divider *= 2;
        }
        bus().hertz = F_CPU / divider;
        setBitOrder(wanted.order);
        setDataMode(wanted.mode);
    }
    void endTransaction() {}

    void setBitOrder(uint8_t order) { bus().low_bit_first = order == LSBFIRST; }
    void setDataMode(uint8_t mode) {
        bus().mode = mode > SPI_MODE3 ? mode / 4U % 4 : mode; /* as SPCR has it */
        tm16_host_write(bus().sck, bus().mode >= SPI_MODE2);
    }
    void setClockDivider(uint8_t code) {
        static const uint8_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
        bus().hertz = F_CPU / dividers[code % 8];
    }

    uint8_t transfer(uint8_t out) {
        tm16_spi &spi = bus();
        tm16_host_spend_call();
        return static_cast<uint8_t>(tm16_host_spi_transfer(&spi, out));
    }

    uint16_t transfer16(uint16_t out) {
        const int first = bus().low_bit_first ? 0 : 8;
        const int second = 8 - first;
        int in = transfer(static_cast<uint8_t>(out >> first)) << first;
        in |= transfer(static_cast<uint8_t>(out >> second)) << second;
        return static_cast<uint16_t>(in);
    }

    void transfer(void *buffer, size_t size) {
        for (auto *each = static_cast<uint8_t *>(buffer); size--; each++) {
            *each = transfer(*each);
        }
    }

private:
    static tm16_spi &bus() {
        static tm16_spi shared = {SCK, MOSI, MISO, F_CPU / 4, SPI_MODE0, 8, false, false, 0};
        tm16_arduino_enter();
        return shared;
    }
};

static SPIClass SPI TM16_MAY_BE_UNUSED;

#endif
