/* Holds the estimates of one precision to the error bounds that they state. Correct rounding rests
 * on those. The including test has included that precision's header, to see inside it. */
#ifndef CORE_ESTIMATE_BOUNDS_H
#define CORE_ESTIMATE_BOUNDS_H

#include "tests/core/mixed.h"

static const struct {
    reference_op op;
    fx_function function;
} estimated[] = {
    {REF_SIN, FX_SIN},   {REF_COS, FX_COS},     {REF_TAN, FX_TAN},     {REF_ASIN, FX_ASIN},
    {REF_ACOS, FX_ACOS}, {REF_ATAN2, FX_ATAN2}, {REF_EXP2, FX_EXP2},   {REF_EXP, FX_EXP},
    {REF_LOG2, FX_LOG2}, {REF_LOG, FX_LOG},     {REF_LOG10, FX_LOG10}, {REF_POW, FX_POW},
};

/* False where the core makes no estimate, or one that only stands for a value out of range. */
static bool make_estimate(const fx_evaluation *call, estimate *out) {
    const double size = ldexp(call->a.magnitude, -call->a.fraction_bits);
    const double exponent = ldexp(call->b.magnitude, -call->b.fraction_bits);
    const bool is_positive = size > 0 && !call->a.negative;
    if (call->function <= FX_COS) {
        sine(call, out);
    } else if (call->function == FX_TAN) {
        tangent(call, out);
        return out->whole_bits % 2 == 1;
    } else if (call->function <= FX_ACOS && size <= 1) {
        arcsine(call, out);
    } else if (call->function == FX_ATAN2 && size + exponent > 0) {
        arctangent(call, out);
    } else if ((call->function == FX_EXP2 || call->function == FX_EXP) && size < 40) {
        exponential(call, out);
    } else if (call->function >= FX_LOG2 && call->function <= FX_LOG10 && is_positive) {
        logarithm(call, out);
    } else if (call->function == FX_POW && is_positive && size != 1 && exponent != 0 &&
               fabs(exponent * log2(size)) < 39.9) {
        power(call, out);
    } else {
        return false;
    }
    return true;
}

/* Few seeded exponents keep a power in range, so most are chosen to. */
static mixed_case case_for(uint64_t *seed, reference_op op) {
    mixed_case c = random_case(seed, op);
    const double base = ldexp(c.words[0], -c.signature.operands[0].fraction_bits);
    const uint64_t noise = next_random(seed);
    if (op == REF_POW && noise % 4 != 0 && base != 0 && base != 1) {
        set_finest(&c, 1, ldexp((double)(int64_t)noise, -63) * 40 / log2(base));
    }
    return c;
}

TEST(estimates_keep_within_their_bounds) {
    MPFR_DECL_INIT(error, 128);
    uint64_t seed = 1;
    for (unsigned i = 0; i < (is_exhaustive() ? 12000000 : 240000); i++) {
        const mixed_case c = case_for(&seed, estimated[i % COUNT_OF(estimated)].op);
        fx_evaluation call;
        fx_begin_mixed(&call, estimated[i % COUNT_OF(estimated)].function, &c.signature,
                       c.words[0]);
        call.b = fx_operand_of(c.signature.operands[1], c.words[1]);
        estimate got;
        if (!make_estimate(&call, &got)) {
            continue;
        }
        reference_value(c.op, &c.signature, c.words[0], c.words[1], error);
        mpfr_mul_2si(error, error, REAL_BITS - got.whole_bits, MPFR_RNDN);
        (got.negative ? mpfr_add_ui : mpfr_sub_ui)(error, error, got.magnitude, MPFR_RNDN);
        if (mpfr_cmpabs_ui(error, got.error) > 0) {
            fail_msg("%s of 0x%x / 2^%d and 0x%x / 2^%d is %g ulp off, over %u",
                     reference_name(c.op), call.a.magnitude, call.a.fraction_bits, call.b.magnitude,
                     call.b.fraction_bits, mpfr_get_d(error, MPFR_RNDN), got.error);
        }
    }
}

#endif
