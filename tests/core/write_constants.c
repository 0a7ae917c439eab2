/* write_constants 32|64|192: writes the core's constants of that many bits, core/constantsN.inc.
 *
 * Each polynomial interpolates its function at the Chebyshev points, which is close to the best.
 * Its error is measured after the terms have been rounded. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <mpfr.h>

#include "core/wide.h"

enum {
    PRECISION = 320,
    MOST_TERMS = 16,
    ERROR_SAMPLES = 2048
};

#define NUMBER(name) MPFR_DECL_INIT(name, PRECISION)
#define NEAR MPFR_RNDN

/* f(x) = x P(z) for x from 0 to `end`, where z is x^2 if f is odd, and else x. */
typedef struct {
    const char *name;
    const char *macro;
    const char *formula;
    void (*function)(mpfr_t y, const mpfr_t x);
    double end;
    bool odd;
    int terms32;
    int terms64;
} series;

static void sine(mpfr_t y, const mpfr_t x) {
    mpfr_sinu(y, x, 4, NEAR);
}

static void arctangent(mpfr_t y, const mpfr_t x) {
    mpfr_div_2ui(y, x, 1, NEAR);
    mpfr_atanu(y, y, 8, NEAR);
}

static void power(mpfr_t y, const mpfr_t x) {
    mpfr_exp2m1(y, x, NEAR);
}

static void logarithm(mpfr_t y, const mpfr_t x) {
    NUMBER(below);
    mpfr_ui_sub(below, 2, x, NEAR);
    mpfr_add_ui(y, x, 2, NEAR);
    mpfr_div(y, y, below, NEAR);
    mpfr_log2(y, y, NEAR);
}

static const series all_series[] = {
    {"sine", "SINE", "sin(x pi / 2)", sine, 1, true, 5, 8},
    {"arctangent", "ARCTANGENT", "atan(x / 2) 4 / pi", arctangent, 1, true, 6, 14},
    {"power", "POWER", "2^x - 1", power, 1, false, 6, 10},
    {"logarithm", "LOGARITHM", "log2((2 + x) / (2 - x))", logarithm, 0.667, true, 5, 9},
};

static void sample(const series *s, int index, int count, mpfr_t z, mpfr_t p) {
    NUMBER(x);
    mpfr_set_si(z, 2 * index + 1, NEAR);
    mpfr_cosu(z, z, 4UL * (unsigned)count, NEAR);
    mpfr_add_ui(z, z, 1, NEAR);
    mpfr_mul_d(z, z, s->end / 2, NEAR);
    mpfr_mul_d(z, z, s->odd ? s->end : 1, NEAR);
    mpfr_rootn_ui(x, z, s->odd ? 2 : 1, NEAR);
    s->function(p, x);
    mpfr_div(p, p, x, NEAR);
}

/* Newton's divided differences, multiplied out in place. */
static void interpolate(const series *s, int count, mpfr_t *terms) {
    mpfr_t points[MOST_TERMS];
    NUMBER(t);
    for (int i = 0; i < count; i++) {
        mpfr_init2(points[i], PRECISION);
        sample(s, i, count, points[i], terms[i]);
    }
    for (int order = 1; order < count; order++) {
        for (int i = count - 1; i >= order; i--) {
            mpfr_sub(t, points[i], points[i - order], NEAR);
            mpfr_sub(terms[i], terms[i], terms[i - 1], NEAR);
            mpfr_div(terms[i], terms[i], t, NEAR);
        }
    }
    for (int first = count - 1; first >= 0; first--) {
        for (int i = first; i < count - 1; i++) {
            mpfr_mul(t, points[first], terms[i + 1], NEAR);
            mpfr_sub(terms[i], terms[i], t, NEAR);
        }
        mpfr_clear(points[first]);
    }
}

/* Of P, in ulp. As x <= 1, it bounds that of f. */
static unsigned long worst_error(const series *s, int count, mpfr_t *terms, int bits) {
    NUMBER(z);
    NUMBER(truth);
    NUMBER(sum);
    unsigned long worst = 0;
    for (int i = 0; i < ERROR_SAMPLES; i++) {
        sample(s, i, ERROR_SAMPLES, z, truth);
        mpfr_set_zero(sum, 1);
        for (int term = count - 1; term >= 0; term--) {
            mpfr_fma(sum, sum, z, terms[term], NEAR);
        }
        mpfr_mul_2si(truth, truth, bits - 1, NEAR);
        mpfr_sub(sum, sum, truth, NEAR);
        mpfr_abs(sum, sum, NEAR);
        const unsigned long error = mpfr_get_ui(sum, MPFR_RNDU);
        worst = error > worst ? error : worst;
    }
    return worst;
}

static void write_real(const mpfr_t scaled, int bits) {
    NUMBER(size);
    mpfr_abs(size, scaled, NEAR);
    printf("UINT%d_C(0x%0*lx)", bits, bits / 4, mpfr_get_ui(size, NEAR));
}

static void write_series(const series *s, int bits) {
    const int count = bits == 32 ? s->terms32 : s->terms64;
    mpfr_t terms[MOST_TERMS];
    for (int i = 0; i < MOST_TERMS; i++) {
        mpfr_init2(terms[i], PRECISION);
    }
    interpolate(s, count, terms);
    printf("\n/* %s = x P(%s) as U1, for x up to %g */\n", s->formula, s->odd ? "x^2" : "x",
           s->end);
    printf("static const FX_ROM real %s_terms[] = {\n", s->name);
    for (int i = count - 1; i >= 0; i--) {
        mpfr_mul_2si(terms[i], terms[i], bits - 1, NEAR);
        mpfr_round(terms[i], terms[i]);
        printf("    ");
        write_real(terms[i], bits);
        printf(",\n");
    }
    /* A product for each term, and x^2, whose error moves P by less than its own. */
    printf("};\n#define %s_ERROR (%lu + %d * PRODUCT_ERROR)\n", s->macro,
           worst_error(s, count, terms, bits), count + 1);
    for (int i = 0; i < MOST_TERMS; i++) {
        mpfr_clear(terms[i]);
    }
}

static void write_fraction(const char *name, const mpfr_t value, int bits) {
    NUMBER(scaled);
    mpfr_mul_2si(scaled, value, bits, NEAR);
    printf("#define %s ", name);
    write_real(scaled, bits);
    printf("\n");
}

/* Rounded down, and then the bits that follow. */
static void write_long_fraction(const char *name, const mpfr_t value, int bits) {
    char rest_name[64];
    NUMBER(rest);
    NUMBER(first);
    mpfr_mul_2si(rest, value, bits, NEAR);
    mpfr_modf(first, rest, rest, NEAR);
    mpfr_div_2si(first, first, bits, NEAR);
    write_fraction(name, first, bits);
    snprintf(rest_name, sizeof rest_name, "%s_REST", name);
    write_fraction(rest_name, rest, bits);
}

static void write_fractions(int bits) {
    NUMBER(value);
    mpfr_const_pi(value, NEAR);
    mpfr_div_2ui(value, value, 2, NEAR);
    write_fraction("QUARTER_PI", value, bits);
    mpfr_d_div(value, 0.125, value, NEAR);
    write_long_fraction("TURNS_PER_RADIAN", value, bits);
    mpfr_set_ui(value, 360, NEAR);
    mpfr_ui_div(value, 1, value, NEAR);
    write_long_fraction("TURNS_PER_DEGREE", value, bits);
    mpfr_const_log2(value, NEAR);
    write_fraction("LN_2", value, bits);
    mpfr_ui_div(value, 1, value, NEAR);
    mpfr_sub_ui(value, value, 1, NEAR);
    write_fraction("LOG2_E_EXCESS", value, bits);
    mpfr_set_ui(value, 2, NEAR);
    mpfr_log10(value, value, NEAR);
    write_fraction("LOG10_2", value, bits);
}

static void write_limbs(const char *name, const mpfr_t value) {
    mpz_t scaled;
    NUMBER(shifted);
    mpz_init(scaled);
    mpfr_mul_2si(shifted, value, 16L * FX_FRACTION_LIMBS, NEAR);
    mpfr_get_z(scaled, shifted, NEAR);
    printf("    [%s] = {", name);
    for (int i = 0; i <= FX_FRACTION_LIMBS; i++) {
        printf("%s0x%04lx", i == 0 ? "" : ", ", mpz_fdiv_ui(scaled, 0x10000));
        mpz_fdiv_q_2exp(scaled, scaled, 16);
    }
    printf("},\n");
    mpz_clear(scaled);
}

static void write_wide_constants(void) {
    NUMBER(value);
    printf(" * The limbs of each fraction, lowest first, and then its whole part. */\n\n"
           "static const FX_ROM uint16_t constants[][FX_FRACTION_LIMBS + 1] = {\n");
    mpfr_const_pi(value, NEAR);
    mpfr_mul_2ui(value, value, 1, NEAR);
    write_limbs("FX_RADIANS_PER_TURN", value);
    mpfr_ui_div(value, 1, value, NEAR);
    write_limbs("FX_TURNS_PER_RADIAN", value);
    mpfr_const_log2(value, NEAR);
    mpfr_ui_div(value, 1, value, NEAR);
    write_limbs("FX_LOG2_E", value);
    mpfr_set_ui(value, 10, NEAR);
    mpfr_log2(value, value, NEAR);
    write_limbs("FX_LOG2_10", value);
    printf("};\n");
}

static void write_estimate_constants(int bits) {
    printf(
        " * Terms are magnitudes, last first. An error is in ulp, with that of evaluating. */\n\n");
    write_fractions(bits);
    for (size_t i = 0; i < sizeof all_series / sizeof *all_series; i++) {
        write_series(&all_series[i], bits);
    }
}

int main(int argc, char **argv) {
    const long bits = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (bits != 32 && bits != 64 && bits != 192) {
        fputs("usage: write_constants 32|64|192\n", stderr);
        return 2;
    }
    printf("/* Written by tests/core/write_constants.c: `make core-constants`.\n");
    if (bits == 192) {
        write_wide_constants();
    } else {
        write_estimate_constants((int)bits);
    }
    mpfr_free_cache();
    return fflush(stdout) == 0 ? 0 : 1;
}
