/* An ATmega328P at 16 MHz: STB on PD7, CLK on PD4, DIO on PD2. */
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <util/delay.h>

#define SET_BIT(reg, bit, on) ((on) ? ((reg) |= _BV(bit)) : ((reg) &= ~_BV(bit)))
#define SET_STB(high) SET_BIT(PORTD, 7, high)
#define SET_CLK(high) SET_BIT(PORTD, 4, high)
#define SET_DIO(high) SET_BIT(DDRD, 2, !(high))
#define GET_DIO() (PIND & _BV(2))
#define PAUSE() _delay_us(2)

EMPTY_INTERRUPT(TIMER1_COMPA_vect)

static void port_init(void) {
    PORTD = _BV(7) | _BV(4);
    DDRD = _BV(7) | _BV(4);
    OCR1A = F_CPU / 8 / 50 - 1;
    TCCR1B = _BV(WGM12) | _BV(CS11);
    TIMSK1 = _BV(OCIE1A);
    sei();
}

static void wait_for_tick(void) { sleep_mode(); }
