/* A low-pass filter in a timer interrupt, for an ATmega328P at 16 MHz.
 * A thousand times a second it reads ADC0, filters it in 4.12, and puts the result on port D, where
 * a resistor ladder can turn it back into a voltage. From the top of the tree, after make:
 *
 *     avr-gcc -mmcu=atmega328p -Os -Iavrcore -o filter.elf man/examples/firmware/filter.c \
 *         -Lbuild/avr -lfixavr
 *
 * To try the same filter on recorded samples first:
 *
 *     fixcalc -q 4.12 --round nearest y=0 --each 'y = y + 0.118*(x-y)' <samples.txt */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "fixavr.h"

#define CLOCK_HZ 16000000L
#define SAMPLE_HZ 1000

/* 1 - exp(-2 pi 20 / 1000) = 0.118, for a corner at 20 Hz */
#define SMOOTHING 0x01e3

ISR(TIMER1_COMPA_vect) {
    static int16_t output;
    const int16_t input = (int16_t)(ADC << 2); /* 10 bits, as 0 to 1 */
    ADCSRA |= _BV(ADSC);                       /* for the next time */
    /* A product that rounded down would drag the output down. */
    output += fix12_mul_round(SMOOTHING, (int16_t)(input - output));
    PORTD = (uint8_t)(output >> 4);
}

int main(void) {
    DDRD = 0xff;
    ADMUX = _BV(REFS0);                                                    /* ADC0, against AVCC */
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0); /* clock / 128 */

    TCCR1B = _BV(WGM12) | _BV(CS10); /* count the clock, from 0 to OCR1A */
    OCR1A = CLOCK_HZ / SAMPLE_HZ - 1;
    TIMSK1 = _BV(OCIE1A);
    sei();
    for (;;) {
        sleep_mode();
    }
}
