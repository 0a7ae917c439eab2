/* What an exact arithmetic routine must return, in plain 64-bit integers: quick enough for
 * millions of pairs. tests/avr/test_arithmetic.c holds it to reference.h. */
#ifndef SUPPORT_DEFINITION_H
#define SUPPORT_DEFINITION_H

#include "tests/support/reference.h"

typedef struct {
    reference_op op;
    int fraction_bits;
    bool round;
    bool saturate;
} definition;

typedef struct {
    int16_t word;
    bool fits; /* false for a division by zero too */
} defined_result;

/* From a name such as fix12_mul_round_sat. False if it is no add, sub, neg, abs, mul, div or
 * hypot. */
bool definition_of(const char *routine, definition *rule);
defined_result definition_apply(const definition *rule, int16_t a, int16_t b);

/* reference_mixed for up to two operands. Casts, sums, signs, products, quotients and roots are
 * worked out in 128-bit integers, many times faster. The rest go to GMP and MPFR. */
fx_result definition_result(reference_op op, const fx_signature *signature, fx_word a, fx_word b);

#endif
