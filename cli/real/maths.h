/* What each operation truly gives. The result is never one of the operands. */
#ifndef REAL_MATHS_H
#define REAL_MATHS_H

#include "cli/real/real.h"

/* Both operands are known. One that takes a single operand ignores b. */
typedef void real_function(real *result, const real *a, const real *b, const fx_mode *mode);
typedef int mpfr_function(mpfr_ptr result, mpfr_srcptr a, mpfr_rnd_t rounding);

real_function real_add, real_sub, real_mul, real_div, real_recip, real_neg, real_abs;
real_function real_min, real_max, real_floor, real_ceil, real_round, real_trunc;
real_function real_shl, real_shr, real_hypot, real_sin, real_cos, real_atan2;

void real_apply(real *result, mpfr_function *function, const real *a);

/* The word minus the true value, in LSB. NaN if that is unknown. `scratch` is overwritten. */
double real_error_lsb(fx_format format, fx_word word, const real *truth, real scratch[2]);

#endif
