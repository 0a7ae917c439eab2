/* Inside the core: how a transcendental function finds its word.
 *
 * 1. A polynomial estimates it in 32 bits, with a bound on the error. That decides all but a few
 *    inputs of the usual formats.
 * 2. If a rounding tie lies within the bound, the same code estimates it in 64 bits.
 * 3. If the tie is still in doubt, and the result has up to 16 bits, the numbers of wide.h tell on
 *    which side of it the value lies. No operand in the result's own format needs this step.
 *
 * What the last step taken cannot tell from a tie is rounded as one. */
#ifndef FIXCORE_ESTIMATE_H
#define FIXCORE_ESTIMATE_H

#include "exact.h"

typedef enum {
    FX_SIN,
    FX_COS,
    FX_TAN,
    FX_ASIN,
    FX_ACOS,
    FX_ATAN2,
    FX_EXP2,
    FX_EXP,
    FX_LOG2,
    FX_LOG,
    FX_LOG10,
    FX_POW
} fx_function;

/* One call of a function, on its way from the operands to the value. */
typedef struct {
    fx_operand a;
    fx_operand b;       /* of atan2 and pow */
    fx_format format;   /* of the result */
    uint8_t function;   /* an fx_function */
    uint8_t angle_unit; /* an fx_angle_unit */
    fx_exact value;
} fx_evaluation;

/* Sets the value, which it never marks exact, not even 0. Returns false if a tie lies within its
 * error bound, and then leaves the tie as the value. The operands are in the function's domain. */
typedef bool fx_estimator(fx_evaluation *call);

fx_estimator fx_sine32, fx_sine64;               /* FX_SIN, FX_COS */
fx_estimator fx_tangent32, fx_tangent64;         /* in doubt, these leave no value */
fx_estimator fx_arcsine32, fx_arcsine64;         /* FX_ASIN, FX_ACOS */
fx_estimator fx_arctangent32, fx_arctangent64;   /* of a / b */
fx_estimator fx_exponential32, fx_exponential64; /* FX_EXP2, FX_EXP */
fx_estimator fx_logarithm32, fx_logarithm64;     /* FX_LOG2, FX_LOG, FX_LOG10 */
fx_estimator fx_power32, fx_power64;             /* |a|^b, for b not 0 and |a| neither 0 nor 1 */

FX_INLINE void fx_begin(fx_evaluation *call, uint8_t function, const fx_format *result,
                        const fx_format *operand, fx_word a) {
    call->function = function;
    call->format.width = result->width;
    call->format.fraction_bits = result->fraction_bits;
    call->format.is_signed = result->is_signed;
    call->a = fx_operand_of(*operand, a);
}

FX_INLINE void fx_begin_mixed(fx_evaluation *call, uint8_t function, const fx_signature *signature,
                              fx_word a) {
    fx_begin(call, function, &signature->result, signature->operands, a);
    call->angle_unit = signature->angle_unit;
}

/* Steps 1 and 2. */
FX_INLINE bool fx_estimate(fx_evaluation *call, fx_estimator *quick, fx_estimator *close) {
    enum {
        MOST_QUICK_FRACTION_BITS = 24 /* with more, 32 bits would seldom decide */
    };
    if (call->format.fraction_bits <= MOST_QUICK_FRACTION_BITS && quick(call)) {
        return true;
    }
    return close(call);
}

/* Whether the estimates have left a tie for step 3. */
FX_INLINE bool fx_is_in_doubt(const fx_evaluation *call) {
    return call->value.rest == FX_REST_HALF && call->format.width <= 16 &&
           call->value.magnitude <= UINT16_MAX && !call->value.huge;
}

FX_INLINE fx_result fx_finish(const fx_evaluation *call) {
    return fx_settle_inline(call->format, call->value, FX_ROUND_HALF_UP, true);
}

/* Whether an operand is 1 or -1. */
FX_INLINE bool fx_is_unit(const fx_operand *x) {
    return x->fraction_bits < 32 && x->magnitude == fx_low_bits(x->fraction_bits) + 1;
}

#endif
