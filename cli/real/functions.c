/* The functions of maths.h, by MPFR. Each says how many of its operand's right bits it loses: the
 * logarithm of its condition number. */
#include <stdlib.h>
#include <sys/param.h>

#include "cli/real/maths.h"

typedef int mpfr_function(mpfr_ptr result, mpfr_srcptr a, mpfr_rnd_t rounding);
typedef int mpfr_function_of_turns(mpfr_ptr result, mpfr_srcptr a, unsigned long units_in_turn,
                                   mpfr_rnd_t rounding);

/* An angle with fewer right bits than this below its point has no sine worth the name. */
enum {
    FEWEST_ANGLE_BITS = 40
};

static long right_bits_after(const real *operand, long lost) {
    return operand->kind == REAL_BINARY ? REAL_ALL_BITS : real_right_bits(operand) - lost;
}

static long right_bits_of_both(const real_operands *given, long lost) {
    return MIN(right_bits_after(given->a, lost), right_bits_after(given->b, lost));
}

static unsigned long units_in_turn(fx_angle_unit unit) {
    return unit == FX_DEGREES ? 360 : 1;
}

void real_set_pi(real *x) {
    real_from_nearest(x, mpfr_const_pi(x->nearest, MPFR_RNDN), REAL_ALL_BITS);
}

void real_set_e(real *x) {
    mpfr_set_ui(x->nearest, 1, MPFR_RNDN);
    real_from_nearest(x, mpfr_exp(x->nearest, x->nearest, MPFR_RNDN), REAL_ALL_BITS);
}

void real_sqrt(real *result, const real_operands *given) {
    const int inexact = mpfr_sqrt(result->nearest, given->a->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact, real_right_bits(given->a));
}

void real_hypot(real *result, const real_operands *given) {
    const int inexact =
        mpfr_hypot(result->nearest, given->a->nearest, given->b->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact, right_bits_of_both(given, 0));
}

static void exponential(real *result, const real *a, mpfr_function *function) {
    const int inexact = function(result->nearest, a->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact, right_bits_after(a, real_exponent(a)));
}

void real_exp(real *result, const real_operands *given) {
    exponential(result, given->a, mpfr_exp);
}

void real_exp2(real *result, const real_operands *given) {
    exponential(result, given->a, mpfr_exp2);
}

static void logarithm(real *result, const real *a, mpfr_function *function) {
    const int inexact = function(result->nearest, a->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact, right_bits_after(a, -real_exponent(result)));
}

void real_log(real *result, const real_operands *given) {
    logarithm(result, given->a, mpfr_log);
}

void real_log2(real *result, const real_operands *given) {
    logarithm(result, given->a, mpfr_log2);
}

void real_log10(real *result, const real_operands *given) {
    logarithm(result, given->a, mpfr_log10);
}

void real_pow(real *result, const real_operands *given) {
    const int inexact = mpfr_pow(result->nearest, given->a->nearest, given->b->nearest, MPFR_RNDN);
    real_from_nearest(result, inexact, right_bits_of_both(given, MAX(0, real_exponent(given->b))));
}

/* Bits are lost near a zero of the function, and near a pole of the tangent. */
static void of_angle(real *result, const real_operands *given, mpfr_function *of_radians,
                     mpfr_function_of_turns *of_turns) {
    const real *angle = given->a;
    const long bits_below_point = right_bits_after(angle, real_exponent(angle));
    /* A huge angle is slow to reduce, even if it is exact. */
    if (real_exponent(angle) > REAL_PRECISION || bits_below_point < FEWEST_ANGLE_BITS) {
        real_set_unknown(result);
        return;
    }
    const int inexact =
        given->unit == FX_RADIANS
            ? of_radians(result->nearest, angle->nearest, MPFR_RNDN)
            : of_turns(result->nearest, angle->nearest, units_in_turn(given->unit), MPFR_RNDN);
    const long exponent = real_exponent(result);
    const long right_bits = right_bits_after(angle, real_exponent(angle) + labs(exponent));
    if (exponent > 1 && right_bits < FEWEST_ANGLE_BITS) {
        real_set_unknown(result);
    } else {
        real_from_nearest(result, inexact, right_bits);
    }
}

void real_sin(real *result, const real_operands *given) {
    of_angle(result, given, mpfr_sin, mpfr_sinu);
}

void real_cos(real *result, const real_operands *given) {
    of_angle(result, given, mpfr_cos, mpfr_cosu);
}

void real_tan(real *result, const real_operands *given) {
    of_angle(result, given, mpfr_tan, mpfr_tanu);
}

/* MPFR's own mpfr_atan2u would work for minutes to round an angle that is a hair from 90 degrees,
 * so these divide by pi afterwards. */
static void from_radians(real *result, int inexact, long right_bits, fx_angle_unit unit) {
    if (unit != FX_RADIANS && !mpfr_zero_p(result->nearest)) {
        mpfr_t pi;
        mpfr_init2(pi, mpfr_get_prec(result->nearest));
        mpfr_const_pi(pi, MPFR_RNDN);
        mpfr_div(result->nearest, result->nearest, pi, MPFR_RNDN);
        mpfr_mul_d(result->nearest, result->nearest, (double)units_in_turn(unit) / 2, MPFR_RNDN);
        mpfr_clear(pi);
    }
    real_from_nearest(result, inexact, right_bits);
}

static void to_angle(real *result, const real_operands *given, mpfr_function *function) {
    const int inexact = function(result->nearest, given->a->nearest, MPFR_RNDN);
    from_radians(result, inexact, real_right_bits(given->a), given->unit);
}

void real_asin(real *result, const real_operands *given) {
    to_angle(result, given, mpfr_asin);
}

void real_acos(real *result, const real_operands *given) {
    to_angle(result, given, mpfr_acos);
}

void real_atan(real *result, const real_operands *given) {
    to_angle(result, given, mpfr_atan);
}

void real_atan2(real *result, const real_operands *given) {
    const int inexact =
        mpfr_atan2(result->nearest, given->a->nearest, given->b->nearest, MPFR_RNDN);
    from_radians(result, inexact, right_bits_of_both(given, 0), given->unit);
}
