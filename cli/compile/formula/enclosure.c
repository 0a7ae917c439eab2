#include "cli/compile/formula/enclosure.h"

#include <float.h>

/* A little below and above a rounded result, whose error is at most `ulps`. */
static double below(double value, double ulps) {
    return value == INFINITY ? DBL_MAX : value - fabs(value) * (ulps * 0x1p-52) - DBL_MIN;
}

static double above(double value, double ulps) {
    return -below(-value, ulps);
}

/* The true result is `value` plus something with the sign of `rest`, which is NaN after an
 * overflow. */
static interval around(double value, double rest) {
    return (interval){rest >= 0 ? value : below(value, 1), rest <= 0 ? value : above(value, 1)};
}

static interval from_libm(double low, double high) {
    return (interval){below(low, 4), above(high, 4)};
}

interval enclose_precise(precise a) {
    return around(a.head, a.tail);
}

static interval sum_of(double a, double b) {
    const double sum = a + b;
    const double from_b = sum - a;
    return around(sum, (a - (sum - from_b)) + (b - from_b));
}

interval enclose_add(interval a, interval b) {
    return (interval){sum_of(a.low, b.low).low, sum_of(a.high, b.high).high};
}

interval enclose_sub(interval a, interval b) {
    return enclose_add(a, enclose_neg(b));
}

static interval product_of(double a, double b) {
    if (a == 0 || b == 0) {
        return point(0);
    }
    const double product = a * b;
    const bool is_ordinary = fabs(product) > 0x1p-900 && fabs(product) < INFINITY;
    return around(product, is_ordinary ? fma(a, b, -product) : NAN);
}

static interval quotient_of(double a, double b) {
    if (a == 0 || isinf(b)) {
        return point(0);
    }
    const double quotient = a / b;
    const bool is_ordinary =
        fabs(a) > 0x1p-900 && fabs(quotient) > 0x1p-900 && fabs(quotient) < INFINITY;
    return around(quotient, is_ordinary ? fma(-quotient, b, a) * copysign(1, b) : NAN);
}

static inline interval at_corners(interval operation(double, double), interval a, interval b) {
    interval result = operation(a.low, b.low);
    if (a.low != a.high) {
        result = hull(result, operation(a.high, b.low));
    }
    if (b.low != b.high) {
        result = hull(result, operation(a.low, b.high));
    }
    if (a.low != a.high && b.low != b.high) {
        result = hull(result, operation(a.high, b.high));
    }
    return result;
}

interval enclose_mul(interval a, interval b) {
    return at_corners(product_of, a, b);
}

interval enclose_square(interval a) {
    return (interval){larger(0, product_of(mignitude(a), mignitude(a)).low),
                      product_of(magnitude(a), magnitude(a)).high};
}

interval enclose_div(interval a, interval b) {
    return holds_zero(b) ? everything : at_corners(quotient_of, a, b);
}

static interval root_of(double a) {
    const double root = sqrt(larger(a, 0));
    return a <= 0 ? point(0) : around(root, a > 0x1p-900 ? fma(-root, root, a) : NAN);
}

interval enclose_sqrt(interval a) {
    return (interval){root_of(a.low).low, root_of(a.high).high};
}

interval enclose_exp2(interval a) {
    const double low = exp2(a.low);
    const interval result = from_libm(low, a.high == a.low ? low : exp2(a.high));
    return (interval){larger(0, result.low), result.high};
}

interval enclose_log2(interval a) {
    const double high = log2(larger(a.high, DBL_TRUE_MIN));
    return from_libm(a.low == a.high ? high : log2(larger(a.low, 0)), high);
}

static interval power_of(double base, double exponent) {
    const double power = pow(larger(base, 0), exponent);
    if (base == 1 || exponent == 0 || (base <= 0 && exponent > 0)) {
        return point(power);
    }
    return (interval){larger(0, below(power, 4)), above(power, 4)};
}

interval enclose_pow(interval base, interval exponent) {
    return at_corners(power_of, base, exponent);
}

/* The cosine of the angle less `delay`, which is 0 or a quarter turn. */
static interval enclose_wave(interval turns, double delay) {
    if (!(width_of(turns) < 1)) {
        return (interval){-1, 1};
    }
    const double whole = floor(turns.low);
    const interval angle = enclose_sub(enclose_sub(turns, point(whole)), point(delay));
    const double first = cos(2 * M_PI * angle.low);
    const double last = angle.low == angle.high ? first : cos(2 * M_PI * angle.high);
    const double margin = 0x1p-48;
    interval result = {smaller(first, last) - margin, larger(first, last) + margin};
    result.high = floor(angle.high) >= angle.low ? 1 : result.high;
    result.low = floor(angle.high - 0.5 + margin) + 0.5 >= angle.low ? -1 : result.low;
    return intersection(result, (interval){-1, 1});
}

interval enclose_cos(interval turns) {
    return enclose_wave(turns, 0);
}

interval enclose_sin(interval turns) {
    return enclose_wave(turns, 0.25);
}

static interval angle_of(double y, double x) {
    if (y == 0 || x == 0) {
        return point(y == 0 ? 0.5 * (x < 0) : copysign(0.25, y));
    }
    const double angle = atan2(y, x) / (2 * M_PI);
    return from_libm(angle, angle);
}

interval enclose_atan2(interval y, interval x) {
    const interval all = {-0.5, 0.5};
    return y.low < 0 && y.high >= 0 && x.low < 0 ? all
                                                 : intersection(at_corners(angle_of, y, x), all);
}
