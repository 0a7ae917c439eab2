#include "tests/support/reference.h"

#include <mpfr.h>

static long integer_of(fx_format format, fx_word word) {
    const bool negative = format.is_signed && word >> (format.width - 1) != 0;
    return (long)word - (negative ? 1L << format.width : 0);
}

static void round_rational(mpz_t whole, const mpq_t value, fx_rounding rounding) {
    mpz_t twice_rest;
    mpz_init(twice_rest);
    mpz_fdiv_qr(whole, twice_rest, mpq_numref(value), mpq_denref(value));
    mpz_mul_2exp(twice_rest, twice_rest, 1);
    const bool inexact = mpz_sgn(twice_rest) != 0;
    const int beyond_half = mpz_cmp(twice_rest, mpq_denref(value));
    const bool goes_up[] = {
        [FX_ROUND_DEFAULT] = inexact && mpq_sgn(value) < 0,
        [FX_ROUND_FLOOR] = false,
        [FX_ROUND_CEIL] = inexact,
        [FX_ROUND_ZERO] = inexact && mpq_sgn(value) < 0,
        [FX_ROUND_HALF_UP] = beyond_half >= 0,
        [FX_ROUND_HALF_AWAY] = beyond_half > 0 || (beyond_half == 0 && mpq_sgn(value) > 0),
        [FX_ROUND_HALF_EVEN] = beyond_half > 0 || (beyond_half == 0 && mpz_odd_p(whole)),
    };
    mpz_add_ui(whole, whole, goes_up[rounding]);
    mpz_clear(twice_rest);
}

static fx_result to_word(fx_format format, const mpq_t value, fx_rounding rounding, bool saturate) {
    const long lowest = format.is_signed ? -(1L << (format.width - 1)) : 0;
    const long highest = lowest + (1L << format.width) - 1;
    mpq_t lsb;
    mpz_t whole;
    mpq_init(lsb);
    mpz_init(whole);
    mpq_mul_2exp(lsb, value, format.fraction_bits);
    round_rational(whole, lsb, rounding);

    fx_result result = {0, mpz_sgn(whole) == 0 && mpq_sgn(value) != 0 ? FX_UNDERFLOW : 0};
    if (mpz_cmp_si(whole, lowest) < 0 || mpz_cmp_si(whole, highest) > 0) {
        result.flags = FX_OVERFLOW;
        if (saturate) {
            mpz_set_si(whole, mpz_sgn(whole) < 0 ? lowest : highest);
        }
    }
    mpz_fdiv_r_2exp(whole, whole, format.width);
    result.word = (fx_word)mpz_get_ui(whole);
    mpq_clear(lsb);
    mpz_clear(whole);
    return result;
}

fx_result reference_number(const fx_mode *mode, const mpq_t value) {
    return to_word(mode->format, value, mode->rounding, mode->saturate);
}

/* The limit on the side of the sign, or 0. */
static fx_result undefined(fx_format format, int sign) {
    mpq_t beyond;
    mpq_init(beyond);
    mpq_set_si(beyond, sign * (1L << 40), 1);
    const fx_result result = {to_word(format, beyond, FX_ROUND_ZERO, true).word, FX_UNDEFINED};
    mpq_clear(beyond);
    return result;
}

/* Leaves the exact result in x, and returns how to round it. */
static fx_rounding apply_exactly(reference_op op, fx_rounding chosen, mpq_t x, const mpq_t y,
                                 fx_word count) {
    static const fx_rounding to_whole[] = {[REF_FLOOR] = FX_ROUND_FLOOR,
                                           [REF_CEIL] = FX_ROUND_CEIL,
                                           [REF_ROUND] = FX_ROUND_HALF_AWAY,
                                           [REF_TRUNC] = FX_ROUND_ZERO};
    mpz_t whole;
    switch (op) {
    case REF_ADD:
        mpq_add(x, x, y);
        break;
    case REF_SUB:
        mpq_sub(x, x, y);
        break;
    case REF_NEG:
        mpq_neg(x, x);
        break;
    case REF_ABS:
        mpq_abs(x, x);
        break;
    case REF_MUL:
        mpq_mul(x, x, y);
        return chosen == FX_ROUND_DEFAULT ? FX_ROUND_FLOOR : chosen;
    case REF_DIV:
        mpq_div(x, x, y);
        break;
    case REF_RECIP:
        mpq_inv(x, x);
        break;
    case REF_MIN:
        mpq_set(x, mpq_cmp(x, y) < 0 ? x : y);
        break;
    case REF_MAX:
        mpq_set(x, mpq_cmp(x, y) > 0 ? x : y);
        break;
    case REF_SHL:
        mpq_mul_2exp(x, x, count);
        break;
    case REF_SHR:
        mpq_div_2exp(x, x, count);
        return FX_ROUND_FLOOR;
    default:
        mpz_init(whole);
        round_rational(whole, x, to_whole[op]);
        mpq_set_z(x, whole);
        mpz_clear(whole);
    }
    return chosen;
}

static fx_result arithmetic(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    const fx_format format = mode->format;
    if (op == REF_DIV && b == 0) {
        return undefined(format, (integer_of(format, a) > 0) - (integer_of(format, a) < 0));
    }
    if (op == REF_RECIP && a == 0) {
        return undefined(format, 1);
    }
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    mpq_set_si(x, integer_of(format, a), 1);
    mpq_set_si(y, integer_of(format, b), 1);
    mpq_div_2exp(x, x, format.fraction_bits);
    mpq_div_2exp(y, y, format.fraction_bits);
    const fx_rounding rounding = apply_exactly(op, mode->rounding, x, y, b);
    const fx_result result = to_word(format, x, rounding, mode->saturate);
    mpq_clears(x, y, NULL);
    return result;
}

/* Rounded down. A tie has at most 34 bits, so this is on the same side of each as the truth. */
static void apply_function(reference_op op, const fx_mode *mode, fx_word a, fx_word b, mpfr_t out) {
    const mpfr_rnd_t down = MPFR_RNDD;
    MPFR_DECL_INIT(x, 40);
    MPFR_DECL_INIT(y, 40);
    mpfr_set_si_2exp(x, integer_of(mode->format, a), -mode->format.fraction_bits, down);
    mpfr_set_si_2exp(y, integer_of(mode->format, b), -mode->format.fraction_bits, down);
    switch (op) {
    case REF_SQRT:
        mpfr_sqrt(out, x, down);
        break;
    case REF_HYPOT:
        mpfr_hypot(out, x, y, down);
        break;
    case REF_SIN:
        mode->radians ? mpfr_sin(out, x, down) : mpfr_sinu(out, x, 360, down);
        break;
    case REF_COS:
        mode->radians ? mpfr_cos(out, x, down) : mpfr_cosu(out, x, 360, down);
        break;
    case REF_ATAN2:
        mode->radians ? mpfr_atan2(out, x, y, down) : mpfr_atan2u(out, x, y, 360, down);
        break;
    case REF_EXP2:
        mpfr_exp2(out, x, down);
        break;
    case REF_EXP:
        mpfr_exp(out, x, down);
        break;
    case REF_LOG2:
        mpfr_log2(out, x, down);
        break;
    default:
        mpfr_log(out, x, down);
    }
}

double reference_function_lsb(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    MPFR_DECL_INIT(value, 53);
    apply_function(op, mode, a, b, value);
    mpfr_mul_2ui(value, value, mode->format.fraction_bits, MPFR_RNDN);
    return mpfr_get_d(value, MPFR_RNDN);
}

static fx_result function(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    const long operand = integer_of(mode->format, a);
    if (op == REF_SQRT && operand < 0) {
        return (fx_result){0, FX_DOMAIN};
    }
    if ((op == REF_LOG2 || op == REF_LOG) && operand <= 0) {
        return undefined(mode->format, -1);
    }
    MPFR_DECL_INIT(value, 53);
    apply_function(op, mode, a, b, value);
    /* A power is never 0, and one that is far out of range need not be written out. */
    if ((op == REF_EXP2 || op == REF_EXP) && mpfr_cmp_d(value, 1e-20) < 0) {
        mpfr_set_d(value, 1e-20, MPFR_RNDN);
    } else if (mpfr_cmp_d(value, 1e20) > 0) {
        mpfr_set_d(value, 1e20, MPFR_RNDN);
    }
    mpq_t rational;
    mpq_init(rational);
    mpfr_get_q(rational, value);
    const fx_result result = to_word(mode->format, rational, FX_ROUND_HALF_UP, true);
    mpq_clear(rational);
    return result;
}

fx_result reference(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    switch (op) {
    case REF_NOT:
        return (fx_result){(fx_word)((1L << mode->format.width) - 1 - a), 0};
    case REF_AND:
        return (fx_result){a & b, 0};
    case REF_OR:
        return (fx_result){a | b, 0};
    default:
        return op >= REF_SQRT ? function(op, mode, a, b) : arithmetic(op, mode, a, b);
    }
}
