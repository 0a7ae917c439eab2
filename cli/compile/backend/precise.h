/* Numbers of about 104 bits, each the sum of two doubles, for coefficients. They pass by value, and
 * arithmetic on short binary fractions is exact. */
#ifndef BACKEND_PRECISE_H
#define BACKEND_PRECISE_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>

#include <mpfr.h>

typedef struct {
    double head;
    double tail;
} precise;

static inline precise precise_of(double value) {
    return (precise){value, 0};
}

precise precise_from_mpfr(mpfr_srcptr value);
void precise_to_mpfr(mpfr_ptr result, precise value);

precise precise_add(precise a, precise b);
precise precise_sub(precise a, precise b);
precise precise_mul(precise a, precise b);
precise precise_div(precise a, precise b);
precise precise_floor(precise a);
precise precise_round(precise a);
/* Removes the noise of earlier arithmetic from a number that is all but a double. */
precise precise_snap(precise a);
/* A whole number's byte in two's complement, 0 being the lowest. */
uint8_t precise_byte(precise whole, int index);

static inline precise precise_neg(precise a) {
    return (precise){-a.head, -a.tail};
}

static inline precise precise_abs(precise a) {
    return a.head < 0 ? precise_neg(a) : a;
}

/* 2^exponent, for exponents within 1000 of zero. It is far quicker than ldexp. */
static inline double two_to(int exponent) {
    const union {
        uint64_t bits;
        double value;
    } power = {(uint64_t)(exponent + 1023) << 52};
    return power.value;
}

/* a * 2^exponent */
static inline precise precise_scale(precise a, int exponent) {
    return (precise){a.head * two_to(exponent), a.tail * two_to(exponent)};
}

#endif
