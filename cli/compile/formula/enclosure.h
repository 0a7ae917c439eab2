/* Interval arithmetic in doubles. Each result holds every value that the operation takes on its
 * operands, where it has one. A sum, product or quotient that is exact stays a single point. The
 * functions rely on libm being within a few units of its last place. Angles are in turns. */
#ifndef FORMULA_ENCLOSURE_H
#define FORMULA_ENCLOSURE_H

#include "cli/compile/backend/integer.h"

static const interval everything = {-INFINITY, INFINITY};

static inline interval point(double value) {
    return (interval){value, value};
}

static inline double width_of(interval a) {
    return a.high - a.low;
}

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double larger(double a, double b) {
    return a > b ? a : b;
}

/* The most and the least that it is from 0. */
static inline double magnitude(interval a) {
    return larger(-a.low, a.high);
}

static inline double mignitude(interval a) {
    return larger(0, larger(a.low, -a.high));
}

static inline bool holds_zero(interval a) {
    return a.low <= 0 && a.high >= 0;
}

static inline bool lies_within(interval a, interval outer) {
    return a.low >= outer.low && a.high <= outer.high;
}

static inline interval hull(interval a, interval b) {
    return (interval){smaller(a.low, b.low), larger(a.high, b.high)};
}

/* If they do not meet, the end of `limits` that is nearest. */
static inline interval intersection(interval a, interval limits) {
    return (interval){smaller(larger(a.low, limits.low), limits.high),
                      larger(smaller(a.high, limits.high), limits.low)};
}

static inline interval enclose_neg(interval a) {
    return (interval){-a.high, -a.low};
}

static inline interval enclose_abs(interval a) {
    return (interval){mignitude(a), magnitude(a)};
}

static inline interval enclose_min(interval a, interval b) {
    return (interval){smaller(a.low, b.low), smaller(a.high, b.high)};
}

static inline interval enclose_max(interval a, interval b) {
    return (interval){larger(a.low, b.low), larger(a.high, b.high)};
}

interval enclose_precise(precise a);
interval enclose_add(interval a, interval b);
interval enclose_sub(interval a, interval b);
interval enclose_mul(interval a, interval b);
interval enclose_square(interval a);
interval enclose_div(interval a, interval b);
interval enclose_sqrt(interval a);
interval enclose_exp2(interval a);
interval enclose_log2(interval a);
/* Of a base that is not negative. */
interval enclose_pow(interval base, interval exponent);
interval enclose_cos(interval turns);
interval enclose_sin(interval turns);
interval enclose_atan2(interval y, interval x);

#endif
