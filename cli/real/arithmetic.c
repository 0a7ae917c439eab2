/* The operations of maths.h that keep a fraction exact. */
#include <math.h>
#include <sys/param.h>

#include "cli/real/maths.h"

/* A rounded true value cannot show an error of fewer LSB than this. */
static const double error_noise = 0x1p-64;

typedef int mpfr_operator(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
typedef void mpq_operator(mpq_ptr, mpq_srcptr, mpq_srcptr);

/* What cancels in a sum takes right bits with it. */
static long right_bits_in_sum(const real *sum, const real *term) {
    return term->kind == REAL_BINARY
               ? REAL_ALL_BITS
               : real_right_bits(term) + real_exponent(sum) - real_exponent(term);
}

static bool combine_fractions(real *result, const real *a, const real *b, mpq_operator *exact) {
    mpq_t second;
    mpq_init(second);
    const bool are_fractions =
        real_get_fraction(a, result->fraction) && real_get_fraction(b, second);
    if (are_fractions) {
        exact(result->fraction, result->fraction, second);
        real_from_fraction(result);
    }
    mpq_clear(second);
    return are_fractions;
}

/* Binary arithmetic is far quicker, so fractions come in only where it was not exact. */
static void combine(real *result, const real *a, const real *b, mpfr_operator *binary,
                    mpq_operator *exact) {
    const int inexact = binary(result->nearest, a->nearest, b->nearest, MPFR_RNDN);
    if (!mpfr_number_p(result->nearest) ||
        (inexact == 0 && a->kind == REAL_BINARY && b->kind == REAL_BINARY)) {
        real_from_nearest(result, inexact, REAL_ALL_BITS);
        return;
    }
    if (a->kind != REAL_ROUNDED && b->kind != REAL_ROUNDED &&
        combine_fractions(result, a, b, exact)) {
        return;
    }
    if (exact == mpq_add || exact == mpq_sub) {
        const long right_bits = MIN(right_bits_in_sum(result, a), right_bits_in_sum(result, b));
        real_from_nearest(result, 1, right_bits);
    } else {
        real_from_nearest(result, 1, MIN(real_right_bits(a), real_right_bits(b)));
    }
}

/* whole * 2^exponent is the first operand. */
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

static const real *lesser(const real *a, const real *b) {
    return real_compare(a, b) < 0 ? a : b;
}

static const real *greater(const real *a, const real *b) {
    return real_compare(a, b) > 0 ? a : b;
}

void real_copy(real *result, const real_operands *given) {
    real_set(result, given->a);
}

void real_add(real *result, const real_operands *given) {
    combine(result, given->a, given->b, mpfr_add, mpq_add);
}

void real_sub(real *result, const real_operands *given) {
    combine(result, given->a, given->b, mpfr_sub, mpq_sub);
}

void real_mul(real *result, const real_operands *given) {
    combine(result, given->a, given->b, mpfr_mul, mpq_mul);
}

void real_div(real *result, const real_operands *given) {
    combine(result, given->a, given->b, mpfr_div, mpq_div);
}

void real_recip(real *result, const real_operands *given) {
    with_constant(result, given->a, 1, 0, mpfr_div, mpq_div);
}

void real_neg(real *result, const real_operands *given) {
    with_constant(result, given->a, 0, 0, mpfr_sub, mpq_sub);
}

void real_abs(real *result, const real_operands *given) {
    with_constant(result, given->a, mpfr_sgn(given->a->nearest), 0, mpfr_mul, mpq_mul);
}

void real_min(real *result, const real_operands *given) {
    real_set(result, lesser(given->a, given->b));
}

void real_max(real *result, const real_operands *given) {
    real_set(result, greater(given->a, given->b));
}

void real_clamp(real *result, const real_operands *given) {
    real_set(result, lesser(greater(given->a, given->b), given->c));
}

void real_floor(real *result, const real_operands *given) {
    to_whole(result, given->a, FX_ROUND_FLOOR);
}

void real_ceil(real *result, const real_operands *given) {
    to_whole(result, given->a, FX_ROUND_CEIL);
}

void real_round(real *result, const real_operands *given) {
    to_whole(result, given->a, FX_ROUND_HALF_AWAY);
}

void real_trunc(real *result, const real_operands *given) {
    to_whole(result, given->a, FX_ROUND_ZERO);
}

void real_shl(real *result, const real_operands *given) {
    const long count = mpfr_get_si(given->b->nearest, MPFR_RNDN);
    with_constant(result, given->a, 1, count, mpfr_mul, mpq_mul);
}

void real_shr(real *result, const real_operands *given) {
    const long count = mpfr_get_si(given->b->nearest, MPFR_RNDN);
    with_constant(result, given->a, 1, -count, mpfr_mul, mpq_mul);
}

double real_error_lsb(fx_format format, fx_word word, const real *true_value, real scratch[2]) {
    real_set_word(&scratch[0], format, word);
    mpfr_sub(scratch[1].nearest, scratch[0].nearest, true_value->nearest, MPFR_RNDN);
    if (true_value->kind == REAL_FRACTION && mpfr_zero_p(scratch[1].nearest)) {
        real_sub(&scratch[1], &(real_operands){.a = &scratch[0], .b = true_value});
    }
    const double error = ldexp(mpfr_get_d(scratch[1].nearest, MPFR_RNDN), format.fraction_bits);
    return true_value->kind == REAL_ROUNDED && fabs(error) < error_noise ? 0 : error;
}
