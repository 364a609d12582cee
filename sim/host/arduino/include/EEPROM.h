/* An Uno's kilobyte of EEPROM. It starts erased, and does not outlast the run. */
#ifndef TM16_EEPROM_H
#define TM16_EEPROM_H

#include <Arduino.h>

class EEPROMClass {
public:
    uint16_t length() const { return SIZE; }
    uint8_t &operator[](int address) const { return memory().bytes[address & (SIZE - 1)]; }
    uint8_t read(int address) const { return (*this)[address]; }
    void write(int address, uint8_t value) const { (*this)[address] = value; }
    void update(int address, uint8_t value) const { write(address, value); }

    template <class T> T &get(int address, T &value) const {
        auto *bytes = reinterpret_cast<uint8_t *>(&value);
        for (size_t i = 0; i < sizeof value; i++) {
            bytes[i] = read(address++);
        }
        return value;
    }

    template <class T> const T &put(int address, const T &value) const {
        const auto *bytes = reinterpret_cast<const uint8_t *>(&value);
        for (size_t i = 0; i < sizeof value; i++) {
            write(address++, bytes[i]);
        }
        return value;
    }

    /* The ESP cores have these. */
    bool begin(size_t) const { return true; }
    bool commit() const { return true; }

private:
    enum { SIZE = 1024 };
    struct Memory {
        Memory() noexcept { memset(bytes, 0xFF, sizeof bytes); }
        uint8_t bytes[SIZE];
    };
    static Memory &memory() {
        static Memory shared;
        return shared;
    }
};

static EEPROMClass EEPROM TM16_MAY_BE_UNUSED;

#endif
