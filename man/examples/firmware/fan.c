/* A fan controller for the ATmega328P: a thermistor on ADC0, and the fan's PWM on OC0A (PD6).
 * tutorial.md writes celsius.S with `fixcalc compile`, and links the two. */
#include <avr/io.h>
#include <stdint.h>

/* Takes an ADC reading from 100 to 900, and gives degrees in 8.8. */
int16_t celsius(uint16_t reading);

/* The fan starts at 25 degrees, and gains 16 steps of duty for each degree above that. */
uint8_t fan_duty(uint16_t reading) {
    if (reading < 100 || reading > 900) {
        return UINT8_MAX; /* the sensor is broken, or it is very hot */
    }
    const int16_t duty = (int16_t)((celsius(reading) - 25 * 256) / 16);
    if (duty < 0) {
        return 0;
    }
    return duty > UINT8_MAX ? UINT8_MAX : (uint8_t)duty;
}

int main(void) {
    DDRD = _BV(PD6);
    TCCR0A = _BV(COM0A1) | _BV(WGM00);
    TCCR0B = _BV(CS01);
    ADMUX = _BV(REFS0);
    ADCSRA = _BV(ADEN) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
    for (;;) {
        ADCSRA |= _BV(ADSC);
        loop_until_bit_is_clear(ADCSRA, ADSC);
        OCR0A = fan_duty(ADC);
    }
}
