/* Holds the estimates of one precision to the error bounds that they state. Correct rounding rests
 * on those. The including test has included that precision's source, to see inside it. */
#ifndef CORE_ESTIMATE_BOUNDS_H
#define CORE_ESTIMATE_BOUNDS_H

#include <math.h>

#include "tests/core/operations.h"

#include <mpfr.h>

static void true_value(fx_function function, const fx_mode *mode, fx_word a, fx_word b,
                       mpfr_t out) {
    MPFR_DECL_INIT(x, 40);
    MPFR_DECL_INIT(y, 40);
    mpfr_set_si_2exp(x, integer_of(mode->format, a), -mode->format.fraction_bits, MPFR_RNDN);
    mpfr_set_si_2exp(y, integer_of(mode->format, b), -mode->format.fraction_bits, MPFR_RNDN);
    int (*const unary[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
        mpfr_sin, mpfr_cos, NULL, mpfr_exp2, mpfr_exp, mpfr_log2, mpfr_log};
    if (function == FX_ATAN2) {
        mode->radians ? mpfr_atan2(out, x, y, MPFR_RNDN) : mpfr_atan2u(out, x, y, 360, MPFR_RNDN);
    } else if (function <= FX_COS && !mode->radians) {
        (function == FX_SIN ? mpfr_sinu : mpfr_cosu)(out, x, 360, MPFR_RNDN);
    } else {
        unary[function](out, x, MPFR_RNDN);
    }
}

static bool is_estimated(fx_function function, fx_format format, fx_word a) {
    const double x = ldexp((double)integer_of(format, a), -format.fraction_bits);
    return function >= FX_LOG2 ? x > 0 : function < FX_EXP2 || fabs(x) < 40;
}

TEST(estimates_keep_within_their_bounds) {
    MPFR_DECL_INIT(error, 128);
    uint64_t seed = 1;
    for (int i = 0; i < (is_exhaustive() ? 7000000 : 140000); i++) {
        const fx_function function = (fx_function)(i % (FX_LOG + 1));
        const fx_mode mode = random_mode(&seed, 12);
        const fx_word a = random_word(&seed, mode.format);
        const fx_word b = random_word(&seed, mode.format);
        if (!is_estimated(function, mode.format, a)) {
            continue;
        }
        estimate got;
        estimate_function(&mode, function, a, b, &got);
        true_value(function, &mode, a, b, error);
        mpfr_mul_2si(error, error, REAL_BITS - got.whole_bits, MPFR_RNDN);
        (got.negative ? mpfr_add_ui : mpfr_sub_ui)(error, error, got.magnitude, MPFR_RNDN);
        if (mpfr_cmpabs_ui(error, got.error) > 0) {
            fail_msg("function %d of 0x%x and 0x%x with %d fraction bits is %g ulp off, over %d",
                     function, a, b, mode.format.fraction_bits, mpfr_get_d(error, MPFR_RNDN),
                     got.error);
        }
    }
}

#endif
