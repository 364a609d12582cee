/* An I2C bus with nothing on it, for libraries that drive I2C chips as well. */
#ifndef TM16_WIRE_H
#define TM16_WIRE_H

#include <Arduino.h>

class TwoWire : public Stream {
public:
    void begin(int = -1, int = -1) {}
    void setClock(uint32_t) {}
    void beginTransmission(int) {}
    uint8_t endTransmission(bool = true) { return 2; } /* nobody answered to the address */
    uint8_t requestFrom(int, int, int = 1) { return 0; }
    using Print::write;
    size_t write(uint8_t) override { return 1; }
    size_t write(int) { return 1; }
};

static TwoWire Wire;

#endif
