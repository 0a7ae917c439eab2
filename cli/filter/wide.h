/* Real and complex numbers of 512 bits that are passed by value and need no freeing. The roots of a
 * narrow filter lie so close together that doubles could not tell them apart. */
#ifndef FILTER_WIDE_H
#define FILTER_WIDE_H

#include <stdint.h>
#include <stdio.h>

#include <mpfr.h>

enum {
    WIDE_BITS = 512
};

/* All zero is 0. */
typedef struct {
    int sign;
    mpfr_exp_t exponent;
    mp_limb_t limbs[WIDE_BITS / GMP_NUMB_BITS];
} wide;

typedef struct {
    wide re;
    wide im;
} wide_complex;

wide wide_of(double value);
wide wide_of_fraction(const mpq_t value);
double wide_to_double(wide x);

wide wide_add(wide a, wide b);
wide wide_sub(wide a, wide b);
wide wide_mul(wide a, wide b);
/* `b` must not be 0. */
wide wide_div(wide a, wide b);
wide wide_neg(wide x);
/* x * 2^exponent */
wide wide_scale(wide x, int exponent);
/* The nearest whole number. */
wide wide_round(wide x);

wide_complex complex_sub(wide_complex a, wide_complex b);
wide_complex complex_mul(wide_complex a, wide_complex b);
/* `b` must not be 0. */
wide_complex complex_div(wide_complex a, wide_complex b);
/* The square of the magnitude. */
wide complex_norm(wide_complex z);
double complex_magnitude(wide_complex z);

#endif
