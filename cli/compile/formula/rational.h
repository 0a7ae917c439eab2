/* A formula's constants: exact fractions while those stay short, and else good to about 100 bits.
 */
#ifndef FORMULA_RATIONAL_H
#define FORMULA_RATIONAL_H

#include "cli/compile/backend/precise.h"
#include "cli/real/real.h"

/* If it is exact, it is numerator / denominator * 2^exponent, in lowest terms and both odd. */
typedef struct {
    precise value;
    int64_t numerator;
    int64_t denominator; /* 0 if it is not exact */
    int exponent;
} rational;

static inline bool is_exact(rational a) {
    return a.denominator != 0;
}

static inline rational inexact(precise value) {
    return (rational){.value = value};
}

rational rational_of(double exact);
rational rational_from_real(const real *known);

rational rational_add(rational a, rational b);
rational rational_mul(rational a, rational b);
rational rational_div(rational a, rational b);
/* The largest number of which both are whole multiples; not exact if none is known. */
rational rational_gcd(rational a, rational b);

/* With the powers of two; infinite if it is not exact. */
double denominator_of(rational a);

static inline bool same_rational(rational a, rational b) {
    return a.value.head == b.value.head && a.value.tail == b.value.tail;
}

#endif
