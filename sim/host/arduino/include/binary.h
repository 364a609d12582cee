/* Arduino's binary constants, B0 to B11111111. Each macro adds one digit to a name. */
#ifndef TM16_BINARY_H
#define TM16_BINARY_H

#define TM16_B1(name, value) name##0 = 2 * (value), name##1 = 2 * (value) + 1
#define TM16_B2(name, value) TM16_B1(name##0, 2 * (value)), TM16_B1(name##1, 2 * (value) + 1)
#define TM16_B3(name, value) TM16_B2(name##0, 2 * (value)), TM16_B2(name##1, 2 * (value) + 1)
#define TM16_B4(name, value) TM16_B3(name##0, 2 * (value)), TM16_B3(name##1, 2 * (value) + 1)
#define TM16_B5(name, value) TM16_B4(name##0, 2 * (value)), TM16_B4(name##1, 2 * (value) + 1)
#define TM16_B6(name, value) TM16_B5(name##0, 2 * (value)), TM16_B5(name##1, 2 * (value) + 1)
#define TM16_B7(name, value) TM16_B6(name##0, 2 * (value)), TM16_B6(name##1, 2 * (value) + 1)
#define TM16_B8(name, value) TM16_B7(name##0, 2 * (value)), TM16_B7(name##1, 2 * (value) + 1)

enum {
#ifndef B0 /* termios.h has B0, B110 and B1000000 as baud rates */
    TM16_B1(B, 0),
    TM16_B3(B, 0),
    TM16_B7(B, 0),
#endif
    TM16_B2(B, 0),
    TM16_B4(B, 0),
    TM16_B5(B, 0),
    TM16_B6(B, 0),
    TM16_B8(B, 0)
};

#endif
