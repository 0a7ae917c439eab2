#include "cli/filter/polynomial.h"

enum {
    MOST_ITERATIONS = 2000,
    ROOT_BITS = 400
};

void polynomial_init(polynomial *p) {
    p->count = 0;
    for (int k = 0; k < MOST_COEFFICIENTS; k++) {
        mpq_init(p->at[k]);
    }
}

void polynomial_clear(polynomial *p) {
    for (int k = 0; k < MOST_COEFFICIENTS; k++) {
        mpq_clear(p->at[k]);
    }
}

void polynomial_trim(polynomial *p) {
    p->count = MOST_COEFFICIENTS;
    while (p->count > 0 && mpq_sgn(p->at[p->count - 1]) == 0) {
        p->count--;
    }
}

static void init_copy(polynomial *copy, const polynomial *p) {
    polynomial_init(copy);
    for (int k = 0; k < p->count; k++) {
        mpq_set(copy->at[k], p->at[k]);
    }
    copy->count = p->count;
}

/* `source` is used up. */
static void replace(polynomial *p, polynomial *source) {
    polynomial_clear(p);
    *p = *source;
}

/* p += factor * z^-delay * q */
static void add_multiple(polynomial *p, const mpq_t factor, int delay, const polynomial *q) {
    mpq_t product;
    mpq_init(product);
    for (int k = 0; k < q->count; k++) {
        mpq_mul(product, factor, q->at[k]);
        mpq_add(p->at[k + delay], p->at[k + delay], product);
    }
    mpq_clear(product);
    polynomial_trim(p);
}

void polynomial_divide_by_number(polynomial *p, const mpq_t divisor) {
    mpq_t inverse;
    mpq_init(inverse);
    mpq_inv(inverse, divisor);
    for (int k = 0; k < p->count; k++) {
        mpq_mul(p->at[k], p->at[k], inverse);
    }
    mpq_clear(inverse);
}

bool polynomial_multiply(polynomial *p, const polynomial *factor) {
    if (p->count + factor->count - 1 > MOST_COEFFICIENTS) {
        return false;
    }
    polynomial product;
    polynomial_init(&product);
    for (int k = 0; k < factor->count; k++) {
        add_multiple(&product, factor->at[k], k, p);
    }
    replace(p, &product);
    return true;
}

/* Leaves the remainder in `p`, and initializes `quotient`. */
static void divide(polynomial *p, const polynomial *divisor, polynomial *quotient) {
    mpq_t factor;
    mpq_init(factor);
    polynomial_init(quotient);
    while (p->count >= divisor->count) {
        const int delay = p->count - divisor->count;
        mpq_div(quotient->at[delay], p->at[p->count - 1], divisor->at[divisor->count - 1]);
        mpq_neg(factor, quotient->at[delay]);
        add_multiple(p, factor, delay, divisor);
    }
    polynomial_trim(quotient);
    mpq_clear(factor);
}

static void divide_exactly(polynomial *p, const polynomial *divisor) {
    polynomial quotient;
    divide(p, divisor, &quotient);
    replace(p, &quotient);
}

/* Euclid's algorithm. Initializes `divisor`. */
static void common_divisor(const polynomial *p, const polynomial *q, polynomial *divisor) {
    polynomial other;
    init_copy(divisor, p);
    init_copy(&other, q);
    while (other.count > 0) {
        polynomial quotient;
        divide(divisor, &other, &quotient);
        polynomial_clear(&quotient);
        const polynomial remainder = *divisor;
        *divisor = other;
        other = remainder;
    }
    polynomial_clear(&other);
}

int polynomial_cancel(polynomial *p, polynomial *q) {
    polynomial divisor;
    common_divisor(p, q, &divisor);
    const int degree = divisor.count - 1;
    if (degree > 0) {
        divide_exactly(p, &divisor);
        divide_exactly(q, &divisor);
    }
    polynomial_clear(&divisor);
    return degree;
}

/* The Schur-Cohn test: each step takes off a multiple of the reversed polynomial, which lowers the
 * degree, and that multiple must be below 1 in size. */
bool polynomial_is_stable(const polynomial *p) {
    polynomial rest;
    mpq_t reflection;
    init_copy(&rest, p);
    mpq_init(reflection);
    while (rest.count > 1) {
        mpq_div(reflection, rest.at[rest.count - 1], rest.at[0]);
        if (mpz_cmpabs(mpq_numref(reflection), mpq_denref(reflection)) >= 0) {
            break;
        }
        polynomial reversed;
        init_copy(&reversed, &rest);
        for (int k = 0; k < rest.count / 2; k++) {
            mpq_swap(reversed.at[k], reversed.at[rest.count - 1 - k]);
        }
        mpq_neg(reflection, reflection);
        add_multiple(&rest, reflection, 0, &reversed);
        polynomial_clear(&reversed);
    }
    const bool stable = rest.count == 1;
    mpq_clear(reflection);
    polynomial_clear(&rest);
    return stable;
}

/* Whether |x| < 2^-bits * |size|, nearly. */
static bool is_negligible(wide_complex x, wide_complex size, int bits) {
    return wide_sub(wide_scale(complex_norm(x), 2 * bits), complex_norm(size)).sign <= 0;
}

/* One step of the Durand-Kerner iteration. True if it hardly moved the root. */
static bool improve_root(const wide *monic, int degree, wide_complex *roots, int which) {
    const wide_complex z = roots[which];
    wide_complex value = {.re = monic[0]};
    wide_complex slope = value;
    for (int k = 0; k < degree; k++) {
        value = complex_mul(value, z);
        value.re = wide_add(value.re, monic[k + 1]);
        if (k != which) {
            slope = complex_mul(slope, complex_sub(z, roots[k]));
        }
    }
    const wide_complex step = complex_div(value, slope);
    roots[which] = complex_sub(z, step);
    /* The iteration doubles the good bits, so this step has gone well beyond ROOT_BITS. */
    return is_negligible(step, z, ROOT_BITS * 3 / 4);
}

/* Appends the roots of a polynomial that has no repeated root, and no 0 for its first coefficient.
 */
static bool add_simple_roots(const polynomial *p, factorization *factors) {
    const int degree = p->count - 1;
    wide_complex *roots = factors->roots + factors->count;
    wide monic[MOST_ORDER + 1];
    for (int k = 0; k <= degree; k++) {
        monic[k] = wide_div(wide_of_fraction(p->at[k]), wide_of_fraction(p->at[0]));
    }
    for (int k = 0; k < degree; k++) {
        const wide_complex spiral = {wide_of(0.4), wide_of(0.9)};
        roots[k] = k == 0 ? spiral : complex_mul(roots[k - 1], spiral);
    }
    bool converged = false;
    for (int iteration = 0; iteration < MOST_ITERATIONS && !converged; iteration++) {
        converged = true;
        for (int k = 0; k < degree; k++) {
            converged &= improve_root(monic, degree, roots, k);
        }
    }
    int balance = 0;
    for (int k = 0; k < degree; k++) {
        if (is_negligible((wide_complex){.im = roots[k].im}, roots[k], ROOT_BITS * 3 / 4)) {
            roots[k].im = (wide){0};
        }
        balance += roots[k].im.sign;
    }
    factors->count += degree;
    return converged && balance == 0;
}

/* Initializes `repeated` to the factor of `p` that has each of its roots once less. */
static void repeated_part(const polynomial *p, polynomial *repeated) {
    polynomial derivative;
    polynomial_init(&derivative);
    for (int k = 1; k < p->count; k++) {
        mpq_set_si(derivative.at[k - 1], k, 1);
        mpq_mul(derivative.at[k - 1], derivative.at[k - 1], p->at[k]);
    }
    polynomial_trim(&derivative);
    common_divisor(p, &derivative, repeated);
    polynomial_clear(&derivative);
}

/* Whether the factors multiply out to `p` again, to ROOT_BITS of its largest coefficient. */
static bool factors_agree(const polynomial *p, const factorization *factors) {
    wide_complex product[MOST_ORDER + 1] = {{.re = factors->gain}};
    for (int i = 0; i < factors->count; i++) {
        for (int k = i + 1; k > 0; k--) {
            product[k] = complex_sub(product[k], complex_mul(factors->roots[i], product[k - 1]));
        }
    }
    wide misfit = {0};
    wide size = {0};
    for (int k = 0; k <= factors->count; k++) {
        const wide_complex wanted = {.re = wide_of_fraction(p->at[k + factors->delay])};
        misfit = wide_add(misfit, complex_norm(complex_sub(product[k], wanted)));
        size = wide_add(size, complex_norm(wanted));
    }
    return wide_sub(wide_scale(misfit, 2 * ROOT_BITS), size).sign < 0;
}

/* Iterations crawl towards a repeated root, so those are divided out exactly, a layer at a time. */
bool polynomial_factor(const polynomial *p, factorization *factors) {
    *factors = (factorization){0};
    while (mpq_sgn(p->at[factors->delay]) == 0) {
        factors->delay++;
    }
    factors->gain = wide_of_fraction(p->at[factors->delay]);
    polynomial rest;
    polynomial_init(&rest);
    for (int k = factors->delay; k < p->count; k++) {
        mpq_set(rest.at[k - factors->delay], p->at[k]);
    }
    polynomial_trim(&rest);
    bool converged = true;
    while (rest.count > 1 && converged) {
        polynomial repeated;
        repeated_part(&rest, &repeated);
        divide_exactly(&rest, &repeated);
        converged = add_simple_roots(&rest, factors);
        replace(&rest, &repeated);
    }
    polynomial_clear(&rest);
    return converged && factors_agree(p, factors);
}
