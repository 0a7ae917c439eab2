/* The exact arithmetic in plain integers: quick enough for millions of pairs. */
#ifndef SUPPORT_DEFINITION_H
#define SUPPORT_DEFINITION_H

#include "tests/support/reference.h"

/* reference_mixed for up to two operands. Casts, sums, signs, products, quotients and roots are
 * worked out in 128-bit integers, many times faster. The rest go to GMP and MPFR. */
fx_result definition_result(reference_op op, const fx_signature *signature, fx_word a, fx_word b);

#endif
