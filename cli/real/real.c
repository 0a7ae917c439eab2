#include "cli/real/real.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/numbers.h"

enum {
    /* Beyond this a fraction is rounded, so that no recurrence or exponent grows without end. */
    LONGEST_FRACTION_BITS = 32 * 1024,
    LARGEST_EXACT_POWER_OF_TEN = 2 * LONGEST_NUMBER,
    NOISE_BITS = 28
};

void real_init(real *x) {
    x->kind = REAL_ROUNDED;
    mpfr_init2(x->nearest, REAL_PRECISION);
    mpq_init(x->fraction);
}

void real_clear(real *x) {
    mpfr_clear(x->nearest);
    mpq_clear(x->fraction);
}

void real_set(real *x, const real *value) {
    x->kind = value->kind;
    mpfr_set(x->nearest, value->nearest, MPFR_RNDN);
    if (value->kind == REAL_FRACTION) {
        mpq_set(x->fraction, value->fraction);
    }
}

void real_set_unknown(real *x) {
    x->kind = REAL_ROUNDED;
    mpfr_set_nan(x->nearest);
}

void real_set_scaled(real *x, int64_t whole, long exponent) {
    x->kind = REAL_BINARY;
    mpfr_set_sj_2exp(x->nearest, whole, exponent, MPFR_RNDN);
}

void real_set_word(real *x, fx_format format, fx_word word) {
    real_set_scaled(x, fx_raw(format, word), -format.fraction_bits);
}

void real_from_fraction(real *x) {
    const size_t bits =
        mpz_sizeinbase(mpq_numref(x->fraction), 2) + mpz_sizeinbase(mpq_denref(x->fraction), 2);
    if (mpfr_set_q(x->nearest, x->fraction, MPFR_RNDN) == 0) {
        x->kind = REAL_BINARY;
    } else {
        x->kind = bits <= LONGEST_FRACTION_BITS ? REAL_FRACTION : REAL_ROUNDED;
    }
}

void real_from_nearest(real *x, bool exact) {
    x->kind = exact ? REAL_BINARY : REAL_ROUNDED;
    if (!mpfr_number_p(x->nearest)) {
        real_set_unknown(x);
    } else if (mpfr_zero_p(x->nearest)) {
        mpfr_set_zero(x->nearest, 1); /* atan2 would tell -0 from 0 */
    }
}

void real_set_decimal(real *x, const fx_decimal *decimal) {
    const long exponent = decimal->exponent - (long)decimal->fraction_digits;
    char text[LONGEST_NUMBER + sizeof "-e-1234567890"];
    const int length = snprintf(text, LONGEST_NUMBER + 2, "%s%.*s%.*s",
                                decimal->negative ? "-" : "", (int)decimal->whole_digits,
                                decimal->whole, (int)decimal->fraction_digits, decimal->fraction);
    if (length > LONGEST_NUMBER + 1) {
        real_set_unknown(x);
        return;
    }
    if (labs(exponent) > LARGEST_EXACT_POWER_OF_TEN) {
        snprintf(text + length, sizeof text - (size_t)length, "e%ld", exponent);
        real_from_nearest(x, mpfr_strtofr(x->nearest, text, NULL, 10, MPFR_RNDN) == 0);
        return;
    }
    mpz_ptr numerator = mpq_numref(x->fraction);
    mpz_ptr denominator = mpq_denref(x->fraction);
    mpz_set_str(numerator, text, 10);
    mpz_ui_pow_ui(denominator, 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(numerator, numerator, denominator);
        mpz_set_ui(denominator, 1);
    }
    mpq_canonicalize(x->fraction);
    real_from_fraction(x);
}

bool real_is_known(const real *x) {
    return !mpfr_nan_p(x->nearest);
}

int real_compare(const real *a, const real *b) {
    if (a->kind == REAL_FRACTION) {
        return b->kind == REAL_FRACTION ? mpq_cmp(a->fraction, b->fraction)
                                        : -mpfr_cmp_q(b->nearest, a->fraction);
    }
    return b->kind == REAL_FRACTION ? mpfr_cmp_q(a->nearest, b->fraction)
                                    : mpfr_cmp(a->nearest, b->nearest);
}

static long exponent_of(const real *x) {
    return mpfr_regular_p(x->nearest) ? mpfr_get_exp(x->nearest) : 0;
}

bool real_get_fraction(const real *x, mpq_t fraction) {
    if (x->kind == REAL_ROUNDED || labs(exponent_of(x)) > LONGEST_FRACTION_BITS) {
        return false;
    }
    if (x->kind == REAL_FRACTION) {
        mpq_set(fraction, x->fraction);
    } else {
        mpfr_get_q(fraction, x->nearest);
    }
    return true;
}

/* Always succeeds. A value of no practical size becomes one that rounds and wraps the same. */
static void get_fraction_to_round(const real *x, mpq_t fraction) {
    if (real_get_fraction(x, fraction)) {
        return;
    }
    MPFR_DECL_INIT(steady, REAL_PRECISION - NOISE_BITS);
    mpfr_set(steady, x->nearest, MPFR_RNDN);
    if (labs(exponent_of(x)) > LONGEST_FRACTION_BITS) {
        mpfr_set_exp(steady, exponent_of(x) < 0 ? -LONGEST_FRACTION_BITS : LONGEST_FRACTION_BITS);
    }
    mpfr_get_q(fraction, steady);
}

/* x * 2^exponent is `whole`, toward zero, and `quarters` more: 0, under half, half or over. */
static unsigned split(const real *x, long exponent, mpz_t whole) {
    mpq_t scaled;
    mpq_init(scaled);
    get_fraction_to_round(x, scaled);
    mpz_ptr rest = mpq_numref(scaled);
    mpz_mul_2exp(rest, rest, (mp_bitcnt_t)exponent + 1);
    mpz_tdiv_qr(whole, rest, rest, mpq_denref(scaled));
    const unsigned quarters = (mpz_odd_p(whole) ? 2U : 0U) + (mpz_sgn(rest) != 0);
    mpz_tdiv_q_2exp(whole, whole, 1);
    mpq_clear(scaled);
    return quarters;
}

/* The core rounds and wraps a stand-in: a short decimal that agrees in all that matters. */
static fx_result round_like(const fx_mode *mode, bool negative, uint64_t whole, unsigned quarters) {
    char text[32];
    const int length = snprintf(text, sizeof text, "%s%ju.%u", negative ? "-" : "",
                                (uintmax_t)whole, 25 * quarters);
    fx_decimal decimal;
    fx_scan_decimal(text, (size_t)length, &decimal);
    return fx_from_decimal(mode, &decimal);
}

void real_get_whole(const real *x, fx_rounding rounding, mpz_t whole) {
    const fx_mode small = {.format = {.width = 8, .is_signed = true},
                           .rounding = (uint8_t)rounding};
    const int sign = mpfr_sgn(x->nearest);
    const unsigned quarters = split(x, 0, whole);
    const unsigned odd = mpz_odd_p(whole) ? 1 : 0;
    const fx_word rounded = round_like(&small, sign < 0, odd, quarters).word;
    if (llabs(fx_raw(small.format, rounded)) != odd) {
        (sign < 0 ? mpz_sub_ui : mpz_add_ui)(whole, whole, 1);
    }
}

fx_result real_to_word(const real *x, const fx_mode *mode) {
    mpz_t whole;
    mpz_init(whole);
    const unsigned quarters = split(x, mode->format.fraction_bits, whole);
    const uint64_t huge = mpz_sizeinbase(whole, 2) > FX_MAX_WIDTH;
    const uint64_t stand_in = huge << FX_MAX_WIDTH | (uint32_t)mpz_get_ui(whole);
    mpz_clear(whole);
    fx_mode in_lsb = *mode;
    in_lsb.format.fraction_bits = 0;
    return round_like(&in_lsb, mpfr_sgn(x->nearest) < 0, stand_in, quarters);
}

real_text real_to_text(const real *x) {
    real_text written;
    mpfr_snprintf(written.text, sizeof written.text, "%.20Rg", x->nearest);
    return written;
}
