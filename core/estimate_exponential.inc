/* Exponentials, logarithms and powers, in the terms of estimate.inc. */

enum {
    BEYOND_EVERY_FORMAT = 40 /* 2 to this power overflows, and its reciprocal rounds to 0 */
};

/* 2^(whole + fraction), or its reciprocal. */
FX_INLINE void power_of_two(uint8_t whole, real fraction, bool reciprocal, estimate *out) {
    int8_t exponent = (int8_t)whole;
    if (reciprocal) {
        exponent = (int8_t)(-exponent - (fraction != 0));
        fraction = 0 - fraction;
    }
    const real excess =
        times(fraction, polynomial(power_terms, COUNT(power_terms), fraction, false));
    out->magnitude = ONE(3) + (excess >> 2);
    out->whole_bits = (int8_t)(exponent + 3);
    out->negative = false;
    out->error = POWER_ERROR / 4 + PRODUCT_ERROR + 9;
}

FX_INLINE void exponential(const fx_evaluation *call, estimate *out) {
    const uint32_t unclamped = fx_shift_right(call->a.magnitude, call->a.fraction_bits);
    uint8_t whole = unclamped < BEYOND_EVERY_FORMAT ? (uint8_t)unclamped : BEYOND_EVERY_FORMAT;
    real fraction = fraction_of(&call->a);

    if (call->function == FX_EXP) {
        /* x log2(e) = x + whole * excess + fraction * excess. No whole * excess is so close to a
         * whole number that 16 bits would misjudge its floor. */
        const real of_whole = whole * LOG2_E_EXCESS;
        const real of_fraction = times(fraction, LOG2_E_EXCESS);
        whole += (uint8_t)(whole * (uint32_t)(LOG2_E_EXCESS >> (REAL_BITS - 16)) >> 16);
        fraction += of_whole;
        whole = (uint8_t)(whole + (fraction < of_whole));
        fraction += of_fraction;
        whole = (uint8_t)(whole + (fraction < of_fraction));
    }
    power_of_two(whole, fraction, call->a.negative, out);
}

/* mantissa * 2^exponent, where the mantissa is U1 in 32 bits, and at least 1. */
typedef struct {
    uint32_t mantissa;
    int8_t exponent;
} normal;

FX_INLINE normal normalized(uint32_t magnitude, uint8_t fraction_bits) {
    normal x = {magnitude, (int8_t)(31 - fraction_bits)};
    for (; x.mantissa < UINT32_C(1) << 24; x.mantissa <<= 8) {
        x.exponent = (int8_t)(x.exponent - 8);
    }
    for (; x.mantissa < UINT32_C(1) << 31; x.mantissa <<= 1) {
        x.exponent--;
    }
    return x;
}

/* log(m) = 2 atanh((m - 1) / (m + 1)), for the mantissa m. */
FX_INLINE void binary_logarithm(normal x, estimate *out) {
    const real m = widened(x.mantissa) >> 2;
    const real ratio = twice_ratio(m - ONE(3), m + ONE(3));
    const real fraction = odd_polynomial(logarithm_terms, COUNT(logarithm_terms), ratio, false);
    real sum = (real)(uint8_t)(x.exponent * 2) << (REAL_BITS - 8);
    sum += fraction >> 6;
    out->negative = sum >= ONE(1);
    out->magnitude = out->negative ? 0 - sum : sum;
    out->whole_bits = 7;
}

FX_INLINE void logarithm(const fx_evaluation *call, estimate *out) {
    binary_logarithm(normalized(call->a.magnitude, call->a.fraction_bits), out);
    if (call->function != FX_LOG2) {
        out->magnitude = times(out->magnitude, call->function == FX_LOG ? LN_2 : LOG10_2);
    }
    out->error = LOGARITHM_ERROR / 64 + PRODUCT_ERROR + 3;
}

/* The same series for 1/2 < x < 2, but not 1. Here x - 1 is scaled up first, so that the logarithm
 * keeps its leading bits however small it is: a large exponent may multiply it. */
FX_INLINE void logarithm_near_one(normal x, estimate *out) {
    out->negative = x.exponent < 0;
    const normal distance = normalized(out->negative ? 0 - x.mantissa : x.mantissa << 1 >> 1, 30);
    const real sum = (widened(x.mantissa) >> 2) + (out->negative ? ONE(2) : ONE(3));
    const real scaled_ratio = twice_ratio(widened(distance.mantissa) >> 3, sum);
    const real ratio = shift_right(scaled_ratio, (uint8_t)-distance.exponent);
    out->magnitude = times(scaled_ratio, polynomial(logarithm_terms, COUNT(logarithm_terms),
                                                    times(ratio, ratio), false));
    out->whole_bits = (int8_t)(1 + distance.exponent);
}

/* |a|^b = 2^(b log2 |a|), where b is not 0, and |a| is neither 0 nor 1. */
FX_INLINE void power(const fx_evaluation *call, estimate *out) {
    const normal base = normalized(call->a.magnitude, call->a.fraction_bits);
    estimate log2_base;
    if (base.exponent == 0 || (base.exponent == -1 && base.mantissa << 1 != 0)) {
        logarithm_near_one(base, &log2_base);
    } else {
        binary_logarithm(base, &log2_base);
    }
    for (; log2_base.magnitude < ONE(1); log2_base.magnitude <<= 1) {
        log2_base.whole_bits--;
    }

    /* The product has one of its top two bits set. Shifted to U7, it is off by less than
     * 2 LOGARITHM_ERROR + 340 parts in 2^N, and one ulp. */
    const normal factor = normalized(call->b.magnitude, call->b.fraction_bits);
    real product = times(log2_base.magnitude, widened(factor.mantissa));
    const int8_t shift = (int8_t)(7 - (log2_base.whole_bits + factor.exponent + 1));
    uint8_t whole = BEYOND_EVERY_FORMAT;
    if (shift >= 0) {
        product = shift < REAL_BITS ? shift_right(product, (uint8_t)shift) : 0;
        whole = (uint8_t)(product >> (REAL_BITS - 8)) >> 1;
    }
    whole = whole < BEYOND_EVERY_FORMAT ? whole : BEYOND_EVERY_FORMAT;
    power_of_two(whole, product << 7, log2_base.negative != call->b.negative, out);
    out->error += fx_narrow_product(whole + 1U, LOGARITHM_ERROR / 2 + 85) + 32;
}
