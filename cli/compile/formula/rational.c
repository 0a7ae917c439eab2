#include "cli/compile/formula/rational.h"

#include <stdlib.h>

enum {
    LONGEST_PART = 62, /* bits */
    LARGEST_EXPONENT = 800
};

static int64_t gcd(int64_t a, int64_t b) {
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return llabs(a);
}

static precise precise_of_whole(int64_t whole) {
    const int64_t low = whole % (INT64_C(1) << 32);
    return precise_add(precise_of((double)(whole - low)), precise_of((double)low));
}

/* `nearly` stands in if the exponent is out of range. */
static rational reduced(int64_t numerator, int64_t denominator, int exponent, precise nearly) {
    if (numerator == 0) {
        return (rational){{0, 0}, 0, 1, 0};
    }
    if (abs(exponent) > LARGEST_EXPONENT) {
        return inexact(nearly);
    }
    const int64_t common = gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator /= common;
    denominator /= common;
    for (; numerator % 2 == 0; numerator /= 2) {
        exponent++;
    }
    const precise value = precise_div(precise_of_whole(numerator), precise_of_whole(denominator));
    return (rational){precise_scale(value, exponent), numerator, denominator, exponent};
}

static bool multiply(int64_t a, int64_t b, int shift, int64_t *product) {
    if (ldexp(fabs((double)a * (double)b), shift) >= two_to(LONGEST_PART - 1)) {
        return false;
    }
    *product = a == 0 ? 0 : a * b * (INT64_C(1) << shift);
    return true;
}

rational rational_of(double exact) {
    int exponent;
    const double fraction = frexp(exact, &exponent);
    return reduced((int64_t)(fraction * 0x1p53), 1, exponent - 53, precise_of(exact));
}

static bool take_odd_part(mpz_t whole, int64_t *odd, int *twos) {
    const mp_bitcnt_t zeros = mpz_scan1(whole, 0);
    mpz_tdiv_q_2exp(whole, whole, zeros);
    if (zeros > LARGEST_EXPONENT || mpz_sizeinbase(whole, 2) >= LONGEST_PART) {
        return false;
    }
    uint64_t size = 0;
    mpz_export(&size, NULL, 1, sizeof size, 0, 0, whole);
    *odd = (int64_t)size * mpz_sgn(whole);
    *twos = (int)zeros;
    return true;
}

rational rational_from_real(const real *known) {
    if (mpfr_zero_p(known->nearest)) {
        return rational_of(0);
    }
    rational result = inexact(precise_from_mpfr(known->nearest));
    mpq_t fraction;
    mpq_init(fraction);
    int64_t parts[2];
    int twos[2];
    if (real_get_fraction(known, fraction) && take_odd_part(mpq_numref(fraction), parts, twos) &&
        take_odd_part(mpq_denref(fraction), parts + 1, twos + 1)) {
        result = reduced(parts[0], parts[1], twos[0] - twos[1], result.value);
    }
    mpq_clear(fraction);
    return result;
}

/* Both as whole multiples of 2^exponent / denominator. */
typedef struct {
    int64_t a;
    int64_t b;
    int64_t denominator;
    int exponent;
} common_terms;

static bool find_common_terms(rational a, rational b, common_terms *terms) {
    if (!is_exact(a) || !is_exact(b)) {
        return false;
    }
    const int64_t common = gcd(a.denominator, b.denominator);
    a.exponent = a.numerator == 0 ? b.exponent : a.exponent;
    b.exponent = b.numerator == 0 ? a.exponent : b.exponent;
    terms->exponent = a.exponent < b.exponent ? a.exponent : b.exponent;
    return multiply(a.numerator, b.denominator / common, a.exponent - terms->exponent, &terms->a) &&
           multiply(b.numerator, a.denominator / common, b.exponent - terms->exponent, &terms->b) &&
           multiply(a.denominator, b.denominator / common, 0, &terms->denominator);
}

rational rational_add(rational a, rational b) {
    const precise nearly = precise_add(a.value, b.value);
    common_terms terms;
    if (find_common_terms(a, b, &terms)) {
        return reduced(terms.a + terms.b, terms.denominator, terms.exponent, nearly);
    }
    return nearly.head == 0 ? rational_of(0) : inexact(nearly);
}

rational rational_mul(rational a, rational b) {
    const precise nearly = precise_mul(a.value, b.value);
    if (a.value.head == 0 || b.value.head == 0) {
        return rational_of(0);
    }
    if (!is_exact(a) || !is_exact(b)) {
        return inexact(precise_snap(nearly));
    }
    const int64_t first = gcd(a.numerator, b.denominator);
    const int64_t second = gcd(b.numerator, a.denominator);
    int64_t numerator;
    int64_t denominator;
    if (multiply(a.numerator / first, b.numerator / second, 0, &numerator) &&
        multiply(a.denominator / second, b.denominator / first, 0, &denominator)) {
        return reduced(numerator, denominator, a.exponent + b.exponent, nearly);
    }
    return inexact(nearly);
}

rational rational_div(rational a, rational b) {
    const precise inverse = precise_div(precise_of(1), b.value);
    return rational_mul(a, is_exact(b) && b.numerator != 0
                               ? reduced(b.denominator, b.numerator, -b.exponent, inverse)
                               : inexact(inverse));
}

rational rational_gcd(rational a, rational b) {
    if (!is_exact(a) || !is_exact(b)) {
        return inexact(precise_of(0));
    }
    a.exponent = a.numerator == 0 ? b.exponent : a.exponent;
    b.exponent = b.numerator == 0 ? a.exponent : b.exponent;
    int64_t denominator;
    if (!multiply(a.denominator, b.denominator / gcd(a.denominator, b.denominator), 0,
                  &denominator)) {
        return inexact(precise_of(0));
    }
    return reduced(gcd(a.numerator, b.numerator), denominator,
                   a.exponent < b.exponent ? a.exponent : b.exponent, precise_of(0));
}

double denominator_of(rational a) {
    return is_exact(a) ? ldexp((double)a.denominator, a.exponent < 0 ? -a.exponent : 0) : INFINITY;
}
