/* The Arduino core on tm16's virtual pins and clock. Unlike an AVR's, int has 32 bits here. */
#ifndef Arduino_h
#define Arduino_h

#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <binary.h>
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <tm16/host.h>

#ifndef F_CPU
#define F_CPU 16000000UL
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define OUTPUT_OPEN_DRAIN 3
#define CHANGE 1
#define FALLING 2
#define RISING 3
#define LSBFIRST 0
#define MSBFIRST 1
#define LED_BUILTIN 13
#define PI 3.14159265358979323846
#define IRAM_ATTR
enum { A0 = 14, A1, A2, A3, A4, A5, A6, A7 };

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

#define bit(b) (1UL << (b))
#define bitRead(value, b) (((value) >> (b)) & 1)
#define bitSet(value, b) ((value) |= bit(b))
#define bitClear(value, b) ((value) &= ~bit(b))
#define bitToggle(value, b) ((value) ^= bit(b))
#define bitWrite(value, b, on) ((on) ? bitSet(value, b) : bitClear(value, b))
#define lowByte(w) ((uint8_t)(w))
#define highByte(w) ((uint8_t)((w) >> 8))
#define TM16_AT_MOST(x, high) ((x) > (high) ? (high) : (x))
#define constrain(x, low, high) ((x) < (low) ? (low) : TM16_AT_MOST(x, high))
#define sq(x) ((x) * (x))
#define interrupts() ((void)0)
#define noInterrupts() ((void)0)
#define digitalPinToInterrupt(pin) (pin)
#define attachInterrupt(pin, handler, edge)                                                        \
    ((void)(handler), tm16_host_note_absent("attachInterrupt"))
#define detachInterrupt(pin) ((void)(pin))

#ifdef __cplusplus
extern "C" {
#endif

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t value);
int digitalRead(uint8_t pin);
void shiftOut(uint8_t dataPin, uint8_t clockPin, uint8_t bitOrder, uint8_t value);
uint8_t shiftIn(uint8_t dataPin, uint8_t clockPin, uint8_t bitOrder);

unsigned long tm16_arduino_pulse_in(uint8_t pin, uint8_t state, unsigned long timeout);

/* A pin that is high reads 1023, and any other 0. No pin has PWM, and a tone is silent. A test may
 * define any of the three itself, to do otherwise. */
int analogRead(uint8_t pin);
void analogWrite(uint8_t pin, int value);
void noTone(uint8_t pin);
#define analogReference(source) ((void)0)

void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);
unsigned long millis(void);
unsigned long micros(void);
void yield(void);

char *itoa(int value, char *out, int base);
char *utoa(unsigned value, char *out, int base);
char *ltoa(long value, char *out, int base);
char *ultoa(unsigned long value, char *out, int base);
char *dtostrf(double value, signed char width, unsigned char places, char *out);

/* The sketch's own. A test calls them, or else the shim's main does. */
void setup(void);
void loop(void);

#ifdef __cplusplus
}

#include <HardwareSerial.h>
#include <type_traits>

/* Functions, because macros of these names would break the standard headers. */
template <class A, class B> typename std::common_type<A, B>::type min(A a, B b) {
    return b < a ? b : a;
}
template <class A, class B> typename std::common_type<A, B>::type max(A a, B b) {
    return a < b ? b : a;
}

inline void tone(uint8_t pin, unsigned, unsigned long = 0) { pinMode(pin, OUTPUT); }
inline unsigned long pulseIn(uint8_t pin, uint8_t state, unsigned long timeout = 1000000) {
    return tm16_arduino_pulse_in(pin, state, timeout);
}
inline uint16_t makeWord(uint16_t whole) { return whole; }
inline uint16_t makeWord(byte high, byte low) { return static_cast<uint16_t>(high << 8 | low); }
#define word(...) makeWord(__VA_ARGS__)

inline long map(long x, long inLow, long inHigh, long outLow, long outHigh) {
    return outLow + (x - inLow) * (outHigh - outLow) / (inHigh - inLow);
}
inline long random(long limit) {
    long drawn = rand();
    if (RAND_MAX == 0x7FFF) {
        drawn = drawn << 15 | rand();
    }
    return limit > 0 ? drawn % limit : 0;
}
inline long random(long low, long limit) { return low + random(limit - low); }
inline void randomSeed(unsigned long seed) { srand(static_cast<unsigned>(seed)); }
inline bool isDigit(int c) { return isdigit(c); }
inline bool isAlpha(int c) { return isalpha(c); }
inline bool isSpace(int c) { return isspace(c); }
inline bool isAlphaNumeric(int c) { return isalnum(c); }
inline bool isHexadecimalDigit(int c) { return isxdigit(c); }
inline bool isLowerCase(int c) { return islower(c); }
inline bool isUpperCase(int c) { return isupper(c); }
inline bool isPrintable(int c) { return isprint(c); }
#else
#define min(a, b) ((b) < (a) ? (b) : (a))
#define max(a, b) ((a) < (b) ? (b) : (a))
#endif
#endif
