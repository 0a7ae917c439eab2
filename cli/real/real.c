#include "cli/real/real.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/numbers.h"

enum {
    /* Beyond this a fraction is rounded, so that no recurrence or exponent grows without end. */
    LONGEST_FRACTION_BITS = 32 * 1024,
    LARGEST_EXACT_POWER_OF_TEN = 2 * LONGEST_NUMBER,
    SHORT_DIGITS = 9, /* that fit any long */
    /* A value that is this many bits inside its error counts as exact. */
    NOISE_BITS = 12,
    /* Words, and the ties between them, have fewer significant bits than this. */
    SHORT_BITS = 48,
    /* A stable recurrence does not lose bits at every step, as the estimate has it do. */
    FEWEST_RIGHT_BITS = 80
};

void real_init(real *x) {
    x->kind = REAL_ROUNDED;
    x->is_guess = false;
    x->right_bits = 0;
    mpfr_init2(x->nearest, REAL_PRECISION);
    mpq_init(x->fraction);
}

void real_clear(real *x) {
    mpfr_clear(x->nearest);
    mpq_clear(x->fraction);
}

void real_set_precision(real *x, long bits) {
    x->kind = REAL_ROUNDED;
    mpfr_set_prec(x->nearest, bits);
}

static void set_kind(real *x, real_kind kind) {
    x->kind = kind;
    x->is_guess = false;
    x->right_bits = mpfr_get_prec(x->nearest);
}

void real_set(real *x, const real *value) {
    x->kind = value->kind;
    x->is_guess = value->is_guess;
    x->right_bits = value->right_bits;
    mpfr_set(x->nearest, value->nearest, MPFR_RNDN);
    if (value->kind == REAL_FRACTION) {
        mpq_set(x->fraction, value->fraction);
        if (mpfr_get_prec(x->nearest) != mpfr_get_prec(value->nearest)) {
            real_from_fraction(x);
        }
    }
}

void real_set_unknown(real *x) {
    set_kind(x, REAL_ROUNDED);
    mpfr_set_nan(x->nearest);
}

void real_set_scaled(real *x, int64_t whole, long exponent) {
    set_kind(x, REAL_BINARY);
    mpfr_set_sj_2exp(x->nearest, whole, exponent, MPFR_RNDN);
}

void real_set_word(real *x, fx_format format, fx_word word) {
    real_set_scaled(x, fx_raw(format, word), -format.fraction_bits);
}

void real_from_fraction(real *x) {
    const size_t bits =
        mpz_sizeinbase(mpq_numref(x->fraction), 2) + mpz_sizeinbase(mpq_denref(x->fraction), 2);
    if (mpfr_set_q(x->nearest, x->fraction, MPFR_RNDN) == 0) {
        set_kind(x, REAL_BINARY);
    } else {
        set_kind(x, bits <= LONGEST_FRACTION_BITS ? REAL_FRACTION : REAL_ROUNDED);
    }
}

long real_right_bits(const real *x) {
    return x->kind == REAL_BINARY ? REAL_ALL_BITS : x->right_bits;
}

long real_exponent(const real *x) {
    return mpfr_regular_p(x->nearest) ? mpfr_get_exp(x->nearest) : 0;
}

static void snap_to_short_binary(real *x) {
    MPFR_DECL_INIT(shortened, SHORT_BITS);
    MPFR_DECL_INIT(distance, SHORT_BITS);
    mpfr_set(shortened, x->nearest, MPFR_RNDN);
    mpfr_sub(distance, x->nearest, shortened, MPFR_RNDN);
    const long noise_exponent = real_exponent(x) - x->right_bits + NOISE_BITS;
    if (mpfr_zero_p(distance) ||
        (mpfr_regular_p(distance) && mpfr_get_exp(distance) <= noise_exponent)) {
        mpfr_set(x->nearest, shortened, MPFR_RNDN);
        x->kind = REAL_BINARY;
        x->is_guess = true;
    }
}

void real_from_nearest(real *x, int inexact, long right_bits) {
    const bool is_exact = inexact == 0 && right_bits > REAL_ALL_BITS / 2;
    if (!mpfr_number_p(x->nearest)) {
        real_set_unknown(x);
    } else if (mpfr_zero_p(x->nearest) || (!is_exact && right_bits < NOISE_BITS)) {
        real_set_scaled(x, 0, 0); /* this drops the sign of -0, which atan2 would see */
        x->is_guess = !is_exact;
    } else if (is_exact) {
        set_kind(x, REAL_BINARY);
    } else {
        set_kind(x, REAL_ROUNDED);
        if (right_bits < x->right_bits) {
            x->right_bits = right_bits > FEWEST_RIGHT_BITS ? right_bits : FEWEST_RIGHT_BITS;
        }
        snap_to_short_binary(x);
    }
}

/* A stream's samples are nearly all short enough for machine words, which are far quicker. */
static bool set_short_decimal(real *x, const fx_decimal *decimal) {
    if (decimal->exponent != 0 || decimal->whole_digits + decimal->fraction_digits > SHORT_DIGITS) {
        return false;
    }
    long numerator = 0;
    unsigned long denominator = 1;
    for (size_t i = 0; i < decimal->whole_digits; i++) {
        numerator = numerator * 10 + (decimal->whole[i] - '0');
    }
    for (size_t i = 0; i < decimal->fraction_digits; i++) {
        numerator = numerator * 10 + (decimal->fraction[i] - '0');
        denominator *= 10;
    }
    for (; numerator % 2 == 0 && denominator % 2 == 0; denominator /= 2) {
        numerator /= 2;
    }
    for (; numerator % 5 == 0 && denominator % 5 == 0; denominator /= 5) {
        numerator /= 5;
    }
    numerator = decimal->negative ? -numerator : numerator;
    mpq_set_si(x->fraction, numerator, denominator);
    mpfr_set_si(x->nearest, numerator, MPFR_RNDN);
    const bool is_exact = mpfr_div_ui(x->nearest, x->nearest, denominator, MPFR_RNDN) == 0;
    set_kind(x, is_exact ? REAL_BINARY : REAL_FRACTION);
    return true;
}

void real_set_decimal(real *x, const fx_decimal *decimal) {
    if (set_short_decimal(x, decimal)) {
        return;
    }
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
        real_from_nearest(x, mpfr_strtofr(x->nearest, text, NULL, 10, MPFR_RNDN), REAL_ALL_BITS);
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

bool real_get_fraction(const real *x, mpq_t fraction) {
    if (x->kind == REAL_ROUNDED || labs(real_exponent(x)) > LONGEST_FRACTION_BITS) {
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
    if (labs(real_exponent(x)) <= LONGEST_FRACTION_BITS) {
        mpfr_get_q(fraction, x->nearest);
        return;
    }
    mpq_set_si(fraction, mpfr_sgn(x->nearest), 1);
    (real_exponent(x) < 0 ? mpq_div_2exp : mpq_mul_2exp)(fraction, fraction, LONGEST_FRACTION_BITS);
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
