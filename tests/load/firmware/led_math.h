// 8-bit maths in the manner of LED libraries: macros for linkage, inline assembler, tables in
// flash, and some functions that only a whole sketch could link.
#pragma once

#include <avr/pgmspace.h>
#include <stdint.h>
#include <util/delay.h>

#include "led_scale.h"

namespace led {

QUICK uint8_t add_clamped(uint8_t a, uint8_t b) {
    asm volatile("add %0, %1 \n"
                 "brcc 1f    \n"
                 "ldi %0, 255\n"
                 "1:"
                 : "+d"(a)
                 : "r"(b));
    return a;
}

static const uint8_t gamma_table[] PROGMEM = {0, 3, 13, 32, 60, 98, 146, 205};

QUICK uint8_t gamma(uint8_t level) {
    return pgm_read_byte(&gamma_table[level >> 5]);
}

QUICK uint8_t blend(uint8_t from, uint8_t to, fraction8 amount) {
    return add_clamped(scale(from, 255 - amount), scale(to, amount));
}

extern "C" uint32_t millis();

QUICK uint8_t beat(uint8_t rate) {
    return (millis() * rate) >> 8;
}

ALWAYS_INLINE uint8_t set_bit(uint8_t byte, uint8_t mask) {
    asm("ori %0, %1" : "+d"(byte) : "M"(mask));
    return byte;
}

static uint8_t make_odd(uint8_t byte) {
    _delay_us(1);
    return set_bit(byte, 1);
}

} // namespace led
