/* A low-pass filter in a timer interrupt, for an ATmega328P at 16 MHz.
 * A thousand times a second it reads ADC0, filters it in 4.12, and puts the result on port D, where
 * a resistor ladder can turn it back into a voltage. From the top of the tree, after make:
 *
 *     avr-gcc -mmcu=atmega328p -Os -Iavrcore -o filter.elf man/examples/firmware/filter.c \
 *         -Lbuild/avr -lfixavr
 *
 * To try the same filter on recorded samples first:
 *
 *     fixcalc -q 4.12 --round nearest y=0 --each 'y = y + 0.118*(x-y)' <samples.txt
 *
 * Or let fixcalc write the filter, from the ADC's 10 bits to the port's 8 and less than 1 LSB off,
 * and pass on the size of the state that it reports:
 *
 *     fixcalc filter 0.118 '[1 -0.882]' x:UQ0.10 --to-format UQ0.8 --name smooth -o smooth.S
 *     avr-gcc -mmcu=atmega328p -Os -DSTATE_BYTES=2 -o filter.elf man/examples/firmware/filter.c \
 *         smooth.S */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#define CLOCK_HZ 16000000L
#define SAMPLE_HZ 1000

#ifdef STATE_BYTES

uint8_t smooth(void *state, uint16_t x);

static uint8_t filtered(uint16_t reading) {
    static uint8_t state[STATE_BYTES];
    return smooth(state, reading);
}

#else

#include "fixavr.h"

/* 1 - exp(-2 pi 20 / 1000) = 0.118, for a corner at 20 Hz */
#define SMOOTHING 0x01e3

static uint8_t filtered(uint16_t reading) {
    static int16_t output;
    const int16_t input = (int16_t)(reading << 2); /* 10 bits, as 0 to 1 */
    /* A product that rounded down would drag the output down. */
    output += fix12_mul_round(SMOOTHING, (int16_t)(input - output));
    return (uint8_t)(output >> 4);
}

#endif

ISR(TIMER1_COMPA_vect) {
    const uint16_t reading = ADC;
    ADCSRA |= _BV(ADSC); /* for the next time */
    PORTD = filtered(reading);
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
