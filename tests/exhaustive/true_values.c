/* Compiled with -ffast-math, so that glibc's vector functions serve: they are within 4 ULP. No
 * infinity or NaN may arise. */
#include <math.h>

#include "tests/exhaustive/judge.h"

#define EACH_VALUE(expression)                                                                     \
    for (int i = 0; i < count; i++) {                                                              \
        const double x = a[i] * unit;                                                              \
        values[i] = lsb_per_one * (expression);                                                    \
    }

static const double NO_VALUE = -1e12;

/* Beyond this, a power is 0 or saturates in any format. */
static inline double limited(double exponent) {
    return fmax(-64, fmin(64, exponent));
}

static void mark_domain(const double *a, double least, int count, double *values) {
    for (int i = 0; i < count; i++) {
        values[i] = a[i] < least ? NO_VALUE : values[i];
    }
}

void find_true_values(const specification *spec, const double *restrict a, double b, int count,
                      double *restrict values) {
    const double radians_in[] = {
        [FX_DEGREES] = M_PI / 180, [FX_RADIANS] = 1, [FX_TURNS] = 2 * M_PI};
    const double radians = radians_in[spec->signature.angle_unit];
    const double unit = ldexp(1, -spec->signature.operands[0].fraction_bits);
    const double y = ldexp(b, -spec->signature.operands[1].fraction_bits);
    const double lsb_per_one = ldexp(1, spec->signature.result.fraction_bits);
    switch (spec->op) {
    case REF_SQRT:
        EACH_VALUE(sqrt(fabs(x)))
        mark_domain(a, 0, count, values);
        break;
    case REF_HYPOT:
        EACH_VALUE(sqrt(x * x + y * y))
        break;
    case REF_SIN:
        EACH_VALUE(sin(x * radians))
        break;
    case REF_COS:
        EACH_VALUE(cos(x * radians))
        break;
    case REF_ATAN2:
        EACH_VALUE(atan2(x, y) / radians)
        break;
    case REF_EXP2:
        EACH_VALUE(exp2(limited(x)))
        break;
    case REF_EXP:
        EACH_VALUE(exp(limited(x)))
        break;
    default:
        EACH_VALUE(log(fmax(x, unit)) * (spec->op == REF_LOG2 ? M_LOG2E : 1))
        mark_domain(a, 1, count, values);
        break;
    }
}
