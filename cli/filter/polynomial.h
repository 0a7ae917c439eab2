/* Polynomials in 1/z with exact fractions for coefficients, and their roots. */
#ifndef FILTER_POLYNOMIAL_H
#define FILTER_POLYNOMIAL_H

#include <stdbool.h>

#include "cli/filter/wide.h"

enum {
    MOST_TAPS = 128,
    MOST_ORDER = 8,
    /* A recursive moving average has one coefficient more than it has taps. */
    MOST_COEFFICIENTS = MOST_TAPS + MOST_ORDER
};

/* at[k] multiplies z^-k. The last of the `count` is not 0, and all beyond it are. */
typedef struct {
    int count;
    mpq_t at[MOST_COEFFICIENTS];
} polynomial;

/* It starts as 0. */
void polynomial_init(polynomial *p);
void polynomial_clear(polynomial *p);
/* Sets `count`, after coefficients were written. */
void polynomial_trim(polynomial *p);
void polynomial_divide_by_number(polynomial *p, const mpq_t divisor);
/* False, with `p` unchanged, if the product would be too long. */
bool polynomial_multiply(polynomial *p, const polynomial *factor);
/* Divides both by their greatest common divisor, and returns its degree. */
int polynomial_cancel(polynomial *p, polynomial *q);

/* Whether every root lies strictly inside the unit circle, decided exactly. at[0] must not be 0. */
bool polynomial_is_stable(const polynomial *p);

/* p = gain * z^-delay * the product of (1 - root/z). */
typedef struct {
    wide gain;
    int delay;
    int count;
    wide_complex roots[MOST_ORDER]; /* a real one has exactly 0 for its imaginary part */
} factorization;

/* For a degree up to MOST_ORDER. False if the roots did not converge to 400 bits. */
bool polynomial_factor(const polynomial *p, factorization *factors);

#endif
