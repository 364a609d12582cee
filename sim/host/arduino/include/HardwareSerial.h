/* Serial writes to standard output, and never has anything to read. */
#ifndef TM16_HARDWARE_SERIAL_H
#define TM16_HARDWARE_SERIAL_H

#include <Print.h>

class Stream : public Print {
public:
    virtual int available() { return 0; }
    virtual int read() { return -1; }
    virtual int peek() { return -1; }
};

class HardwareSerial : public Stream {
public:
    void begin(unsigned long, int = 0) {}
    void end() {}
    explicit operator bool() const { return true; }
    using Print::write;
    size_t write(uint8_t c) override { return putchar(c) != EOF; }
    void flush() override { fflush(stdout); }
};

/* It has no state, so each file has its own, which is ready before that file's constructors. */
static HardwareSerial Serial;

#endif
