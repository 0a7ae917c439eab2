/* What the estimates of estimate.h share, for a `real` of N = REAL_BITS bits.
 *
 * "Um" is a real with m whole bits: U0 is a fraction. An ulp is a real's last bit.
 * The including file supplies the constants, and:
 *   times(a, b)        the high half of a * b, less than PRODUCT_ERROR ulp too low
 *   shift_right(a, count), low_bits(count), read_term(address)
 *   AT_PRECISION(name) the name of a function at this precision */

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
    real sum = read_term(terms);
    while (--count > 0) {
        const real product = times(sum, z);
        terms++;
        const real term = read_term(terms);
        sum = alternating ? term - product : term + product;
    }
    return sum;
}

/* x P(x^2) */
#define odd_polynomial AT_PRECISION(odd_polynomial)
real odd_polynomial(const FX_ROM real *terms, uint8_t count, real x, bool alternating);

/* 2 a / b as U0, rounded down, for 2 a < b < ONE(1). */
#define twice_ratio AT_PRECISION(twice_ratio)
real twice_ratio(real a, real b);

/* The same bits at the top of a real. */
FX_INLINE real widened(uint32_t bits) {
    return (real)bits << (REAL_BITS - 32);
}

/* What lies below the point, as U0. */
FX_INLINE real fraction_of(const fx_operand *x) {
    return widened(fx_shift_left(x->magnitude, (uint8_t)(32 - x->fraction_bits)));
}

/* Whether an estimate with so many bits above the LSB is sure to overflow. ONE(3) is then
 * 2^(bits - 3) LSB. */
FX_INLINE bool is_beyond_format(const estimate *from, int8_t bits, const fx_evaluation *call) {
    if (bits - 3 > call->format.width - call->format.is_signed) {
        return from->magnitude >= ONE(3);
    }
    if (bits - 3 != 32) {
        return false;
    }
    /* An estimate may reach 2^32 when the value does not. The exponent of exp2 is exact, and that
     * of exp is never too high by as much as an ulp of the estimate. */
    const uint32_t doubt = call->function == FX_EXP2  ? 0
                           : call->function == FX_EXP ? 1
                                                      : from->error;
    return from->magnitude >= ONE(3) + doubt;
}

FX_INLINE bool round_estimate(const estimate *from, fx_evaluation *call) {
    fx_exact *value = &call->value;
    const int8_t bits = (int8_t)(from->whole_bits + call->format.fraction_bits);
    value->negative = from->negative;
    value->magnitude = 0;
    value->rest = FX_REST_UNDER_HALF;
    value->huge = is_beyond_format(from, bits, call);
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

/* Defines a function of estimate.h, from the one here that has its name. Each group has a source
 * file for each precision, so that a program links only the groups that it calls. */
#define DEFINE_ESTIMATOR(name)                                                                     \
    bool AT_PRECISION(name)(fx_evaluation * call) {                                                \
        estimate result;                                                                           \
        name(call, &result);                                                                       \
        return round_estimate(&result, call);                                                      \
    }

#include "estimate_circular.inc"
#include "estimate_exponential.inc"
