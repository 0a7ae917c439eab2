/* What the estimates of estimate.h share, for a `real` of N = REAL_BITS bits.
 *
 * "Um" is a real with m whole bits: U0 is a fraction. An ulp is a real's last bit.
 * The including file supplies the constants, and:
 *   times(a, b)        the high half of a * b, less than PRODUCT_ERROR ulp too low
 *   twice_ratio(a, b)  2 a / b as U0, rounded down, for 2 a < b < ONE(1)
 *   shift_right(a, count), low_bits(count)
 *   ESTIMATOR(name)    the name of an estimate at this precision */

#define COUNT(array) ((uint8_t)(sizeof(array) / sizeof *(array)))
#define ONE(whole_bits) ((real)1 << (REAL_BITS - (whole_bits)))

typedef struct {
    real magnitude;
    uint32_t error; /* a bound, in ulp */
    int8_t whole_bits;
    bool negative;
} estimate;

/* c0 + z (c1 + z (c2 + ...)), or with every + a -. The terms come last first. */
FX_INLINE real polynomial(const FX_ROM real *terms, uint8_t count, real z, bool alternating) {
    real sum = *terms;
    while (--count > 0) {
        const real product = times(sum, z);
        terms++;
        sum = alternating ? *terms - product : *terms + product;
    }
    return sum;
}

static real odd_polynomial(const FX_ROM real *terms, uint8_t count, real x, bool alternating) {
    return times(x, polynomial(terms, count, times(x, x), alternating));
}

/* The same bits at the top of a real. */
FX_INLINE real widened(uint32_t bits) {
    return (real)bits << (REAL_BITS - 32);
}

/* What lies below the point, as U0. */
FX_INLINE real fraction_of(const fx_operand *x) {
    return widened(fx_shift_left(x->magnitude, (uint8_t)(32 - x->fraction_bits)));
}

FX_INLINE bool round_estimate(const estimate *from, fx_evaluation *call) {
    fx_exact *value = &call->value;
    const int8_t bits = (int8_t)(from->whole_bits + call->format.fraction_bits);
    value->negative = from->negative;
    value->magnitude = 0;
    value->rest = FX_REST_UNDER_HALF;
    value->huge = bits >= 32 + 3 && from->magnitude >= ONE(3);
    /* Only a power has so few bits, and it is under ONE(1). */
    if (bits < 1 || value->huge) {
        return true;
    }
    if (bits >= REAL_BITS) {
        return false;
    }
    const uint8_t under_half = (uint8_t)(REAL_BITS - 1 - bits);
    const real halves = shift_right(from->magnitude, under_half);
    value->magnitude = (uint32_t)(halves >> 1);
    value->huge = bits > 32 && fx_high_half(halves >> 1) != 0;
    /* How far the estimate lies from the tie: the bits under the half, or their complement. */
    const bool over = halves & 1;
    const real from_tie =
        ((over ? from->magnitude : ~from->magnitude) & low_bits(under_half)) + !over;
    if (from_tie <= from->error) {
        value->rest = FX_REST_HALF;
        return false;
    }
    value->rest = over ? FX_REST_OVER_HALF : FX_REST_UNDER_HALF;
    return true;
}

/* Defines a function of estimate.h, from the one here that has its name. */
#define DEFINE_ESTIMATOR(name)                                                                     \
    bool ESTIMATOR(name)(fx_evaluation * call) {                                                   \
        estimate result;                                                                           \
        name(call, &result);                                                                       \
        return round_estimate(&result, call);                                                      \
    }

#include "estimate_circular.inc"
#include "estimate_exponential.inc"
