#include "cli/filter/wide.h"

#include <math.h>

typedef int binary_function(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* Makes `view` an MPFR number whose digits are those of `x`. */
static mpfr_ptr view_of(mpfr_ptr view, wide *x) {
    const int kind = x->sign == 0 ? MPFR_ZERO_KIND : x->sign * MPFR_REGULAR_KIND;
    (mpfr_custom_init_set)(view, kind, x->exponent, WIDE_BITS, x->limbs);
    return view;
}

/* After MPFR has written through the view. */
static wide updated(wide *x, mpfr_srcptr view) {
    if (!mpfr_regular_p(view)) {
        return (wide){0};
    }
    x->sign = mpfr_signbit(view) ? -1 : 1;
    x->exponent = mpfr_get_exp(view);
    return *x;
}

static wide apply(binary_function *function, wide a, wide b) {
    wide result = {0};
    mpfr_t views[3];
    function(view_of(views[0], &result), view_of(views[1], &a), view_of(views[2], &b), MPFR_RNDN);
    return updated(&result, views[0]);
}

wide wide_of(double value) {
    wide result = {0};
    mpfr_t view;
    mpfr_set_d(view_of(view, &result), value, MPFR_RNDN);
    return updated(&result, view);
}

wide wide_of_fraction(const mpq_t value) {
    wide result = {0};
    mpfr_t view;
    mpfr_set_q(view_of(view, &result), value, MPFR_RNDN);
    return updated(&result, view);
}

double wide_to_double(wide x) {
    mpfr_t view;
    return mpfr_get_d(view_of(view, &x), MPFR_RNDN);
}

wide wide_add(wide a, wide b) {
    return apply(mpfr_add, a, b);
}

wide wide_sub(wide a, wide b) {
    return apply(mpfr_sub, a, b);
}

wide wide_mul(wide a, wide b) {
    return apply(mpfr_mul, a, b);
}

wide wide_div(wide a, wide b) {
    return apply(mpfr_div, a, b);
}

wide wide_neg(wide x) {
    x.sign = -x.sign;
    return x;
}

wide wide_scale(wide x, int exponent) {
    x.exponent += exponent;
    return x;
}

wide wide_round(wide x) {
    mpfr_t view;
    view_of(view, &x);
    mpfr_rint(view, view, MPFR_RNDN);
    return updated(&x, view);
}

wide_complex complex_sub(wide_complex a, wide_complex b) {
    return (wide_complex){wide_sub(a.re, b.re), wide_sub(a.im, b.im)};
}

wide_complex complex_mul(wide_complex a, wide_complex b) {
    return (wide_complex){wide_sub(wide_mul(a.re, b.re), wide_mul(a.im, b.im)),
                          wide_add(wide_mul(a.re, b.im), wide_mul(a.im, b.re))};
}

wide_complex complex_div(wide_complex a, wide_complex b) {
    const wide norm = complex_norm(b);
    const wide_complex product = complex_mul(a, (wide_complex){b.re, wide_neg(b.im)});
    return (wide_complex){wide_div(product.re, norm), wide_div(product.im, norm)};
}

wide complex_norm(wide_complex z) {
    return wide_add(wide_mul(z.re, z.re), wide_mul(z.im, z.im));
}

double complex_magnitude(wide_complex z) {
    return hypot(wide_to_double(z.re), wide_to_double(z.im));
}
