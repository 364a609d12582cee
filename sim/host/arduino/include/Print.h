/* Arduino's Print: formatting on top of one write(). */
#ifndef TM16_PRINT_H
#define TM16_PRINT_H

#include <WString.h>
#include <cstdarg>
#include <cstdint>
#include <cstring>
#include <tm16/shim.h>

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print;

class Printable {
public:
    virtual ~Printable() = default;
    virtual size_t printTo(Print &out) const = 0;
};

class Print {
public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t c) = 0;
    virtual size_t write(const uint8_t *bytes, size_t size) {
        size_t done = 0;
        while (done < size && write(bytes[done])) {
            done++;
        }
        return done;
    }
    size_t write(const char *text, size_t size) {
        return write(reinterpret_cast<const uint8_t *>(text), size);
    }
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    size_t print(const char *text) { return write(text); }
    size_t print(const String &text) { return write(text.c_str()); }
    size_t print(const __FlashStringHelper *text) { return print(String(text)); }
    size_t print(const Printable &thing) { return thing.printTo(*this); }
    size_t print(char c) { return write(static_cast<uint8_t>(c)); }
    size_t print(int value, int base = DEC) { return number(value, base); }
    size_t print(long value, int base = DEC) { return number(value, base); }
    size_t print(long long value, int base = DEC) { return number(value, base); }
    size_t print(unsigned char value, int base = DEC) { return number(value, base); }
    size_t print(unsigned value, int base = DEC) { return number(value, base); }
    size_t print(unsigned long value, int base = DEC) { return number(value, base); }
    size_t print(unsigned long long value, int base = DEC) { return number(value, base); }
    size_t print(double value, int places = 2) {
        return print(String(value, static_cast<unsigned char>(places)));
    }

    size_t println() { return write("\r\n"); }
    size_t println(const char *text) { return println(String(text)); }
    template <class... T> size_t println(const T &...what) {
        size_t done = print(what...);
        return done + println();
    }
    TM16_PRINTF_LIKE(2, 3) size_t printf(const char *format, ...) {
        char text[1024];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text, sizeof text, format, arguments);
        va_end(arguments);
        return write(text);
    }

private:
    template <class T> size_t number(T value, int base) {
        String text(value, static_cast<unsigned char>(base));
        text.toUpperCase();
        return print(text);
    }
};

#endif
