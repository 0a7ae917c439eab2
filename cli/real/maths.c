#include "cli/real/maths.h"

#include <math.h>

enum {
    DEGREES_IN_A_TURN = 360
};

/* A rounded true value cannot show an error of fewer LSB than this. */
static const double error_noise = 0x1p-64;

typedef int mpfr_operator(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
typedef void mpq_operator(mpq_ptr, mpq_srcptr, mpq_srcptr);

static bool both_binary(const real *a, const real *b) {
    return a->kind == REAL_BINARY && b->kind == REAL_BINARY;
}

/* Binary arithmetic is far quicker, so fractions come in only where it was not exact. */
static void combine(real *result, const real *a, const real *b, mpfr_operator *binary,
                    mpq_operator *exact) {
    const int inexact = binary(result->nearest, a->nearest, b->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact == 0 && both_binary(a, b));
    if (result->kind == REAL_BINARY || !real_is_known(result) || a->kind == REAL_ROUNDED ||
        b->kind == REAL_ROUNDED) {
        return;
    }
    mpq_t second;
    mpq_init(second);
    if (real_get_fraction(a, result->fraction) && real_get_fraction(b, second)) {
        exact(result->fraction, result->fraction, second);
        real_from_fraction(result);
    }
    mpq_clear(second);
}

static void with_constant(real *result, const real *a, int64_t whole, long exponent,
                          mpfr_operator *binary, mpq_operator *exact) {
    real constant;
    real_init(&constant);
    real_set_scaled(&constant, whole, exponent);
    combine(result, &constant, a, binary, exact);
    real_clear(&constant);
}

static void to_whole(real *result, const real *a, fx_rounding rounding) {
    if (mpfr_integer_p(a->nearest) && a->kind != REAL_FRACTION) {
        real_set(result, a);
        return;
    }
    real_get_whole(a, rounding, mpq_numref(result->fraction));
    mpz_set_ui(mpq_denref(result->fraction), 1);
    real_from_fraction(result);
}

static void of_angle(real *result, const real *a, const fx_mode *mode, mpfr_function *radians,
                     int (*turns)(mpfr_ptr, mpfr_srcptr, unsigned long, mpfr_rnd_t)) {
    /* An angle with no bits left below the point means nothing, and is slow to reduce. */
    if (mpfr_regular_p(a->nearest) && mpfr_get_exp(a->nearest) > REAL_PRECISION) {
        real_set_unknown(result);
    } else if (mode->radians) {
        real_apply(result, radians, a);
    } else {
        const int inexact = turns(result->nearest, a->nearest, DEGREES_IN_A_TURN, MPFR_RNDN);
        real_from_nearest(result, inexact == 0 && a->kind == REAL_BINARY);
    }
}

#define DEFINE(name)                                                                               \
    void name(real *result, const real *a, __attribute__((unused)) const real *b,                  \
              __attribute__((unused)) const fx_mode *mode)

DEFINE(real_add) {
    combine(result, a, b, mpfr_add, mpq_add);
}

DEFINE(real_sub) {
    combine(result, a, b, mpfr_sub, mpq_sub);
}

DEFINE(real_mul) {
    combine(result, a, b, mpfr_mul, mpq_mul);
}

DEFINE(real_div) {
    combine(result, a, b, mpfr_div, mpq_div);
}

DEFINE(real_recip) {
    with_constant(result, a, 1, 0, mpfr_div, mpq_div);
}

DEFINE(real_neg) {
    with_constant(result, a, 0, 0, mpfr_sub, mpq_sub);
}

DEFINE(real_abs) {
    with_constant(result, a, mpfr_sgn(a->nearest), 0, mpfr_mul, mpq_mul);
}

DEFINE(real_min) {
    real_set(result, real_compare(a, b) < 0 ? a : b);
}

DEFINE(real_max) {
    real_set(result, real_compare(a, b) > 0 ? a : b);
}

DEFINE(real_floor) {
    to_whole(result, a, FX_ROUND_FLOOR);
}

DEFINE(real_ceil) {
    to_whole(result, a, FX_ROUND_CEIL);
}

DEFINE(real_round) {
    to_whole(result, a, FX_ROUND_HALF_AWAY);
}

DEFINE(real_trunc) {
    to_whole(result, a, FX_ROUND_ZERO);
}

DEFINE(real_shl) {
    with_constant(result, a, 1, mpfr_get_si(b->nearest, MPFR_RNDN), mpfr_mul, mpq_mul);
}

DEFINE(real_shr) {
    with_constant(result, a, 1, -mpfr_get_si(b->nearest, MPFR_RNDN), mpfr_mul, mpq_mul);
}

DEFINE(real_hypot) {
    const int inexact = mpfr_hypot(result->nearest, a->nearest, b->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact == 0 && both_binary(a, b));
}

DEFINE(real_sin) {
    of_angle(result, a, mode, mpfr_sin, mpfr_sinu);
}

DEFINE(real_cos) {
    of_angle(result, a, mode, mpfr_cos, mpfr_cosu);
}

/* Not mpfr_atan2u: it works for minutes to round an angle that is a hair from 90 degrees. */
DEFINE(real_atan2) {
    const int inexact = mpfr_atan2(result->nearest, a->nearest, b->nearest, MPFR_RNDN);
    if (!mode->radians) {
        MPFR_DECL_INIT(pi, REAL_PRECISION);
        mpfr_const_pi(pi, MPFR_RNDN);
        mpfr_div(result->nearest, result->nearest, pi, MPFR_RNDN);
        mpfr_mul_ui(result->nearest, result->nearest, DEGREES_IN_A_TURN / 2, MPFR_RNDN);
    }
    real_from_nearest(result, inexact == 0 && both_binary(a, b));
}

void real_apply(real *result, mpfr_function *function, const real *a) {
    const int inexact = function(result->nearest, a->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact == 0 && a->kind == REAL_BINARY);
}

double real_error_lsb(fx_format format, fx_word word, const real *truth, real scratch[2]) {
    real_set_word(&scratch[0], format, word);
    mpfr_sub(scratch[1].nearest, scratch[0].nearest, truth->nearest, MPFR_RNDN);
    if (truth->kind == REAL_FRACTION && mpfr_zero_p(scratch[1].nearest)) {
        real_sub(&scratch[1], &scratch[0], truth, NULL);
    }
    const double error = ldexp(mpfr_get_d(scratch[1].nearest, MPFR_RNDN), format.fraction_bits);
    return truth->kind == REAL_ROUNDED && fabs(error) < error_noise ? 0 : error;
}
