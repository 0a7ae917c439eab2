/* What each operation truly gives. The operands are known, and the result is none of them. */
#ifndef REAL_MATHS_H
#define REAL_MATHS_H

#include "cli/real/real.h"

/* A function reads only the operands that it has. */
typedef struct {
    const real *a;
    const real *b;
    const real *c;
    fx_angle_unit unit;
} real_operands;

typedef void real_function(real *result, const real_operands *given);

real_function real_copy, real_add, real_sub, real_mul, real_div, real_recip, real_neg, real_abs;
real_function real_min, real_max, real_clamp, real_floor, real_ceil, real_round, real_trunc;
real_function real_shl, real_shr;

real_function real_sqrt, real_hypot, real_exp, real_exp2, real_log, real_log2, real_log10, real_pow;
real_function real_sin, real_cos, real_tan, real_asin, real_acos, real_atan, real_atan2;

void real_set_pi(real *x);
void real_set_e(real *x);

/* The word minus the true value, in LSB. NaN if that is unknown. `scratch` is overwritten. */
double real_error_lsb(fx_format format, fx_word word, const real *true_value, real scratch[2]);

#endif
