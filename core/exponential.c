/* Powers of 2 and of e. */
#include "wide.h"

FX_INLINE fx_result exponential(const fx_mode *mode, fx_word a, uint8_t function) {
    fx_evaluation call;
    fx_begin(&call, function, &mode->format, &mode->format, a);
    fx_estimate(&call, fx_exponential32, fx_exponential64);
    return fx_finish(&call);
}

fx_result fx_exp2(const fx_mode *mode, fx_word a) {
    return exponential(mode, a, FX_EXP2);
}

fx_result fx_exp(const fx_mode *mode, fx_word a) {
    return exponential(mode, a, FX_EXP);
}

/* base^x > t if x log2(base) > log2(t). */
FX_OUT_OF_LINE void break_tie(fx_evaluation *call) {
    /* A whole power of 2 that is so near a tie is that tie. */
    if (call->function == FX_EXP2 &&
        (call->a.magnitude & fx_low_bits(call->a.fraction_bits)) == 0) {
        return;
    }
    fx_operand tie;
    fx_wide exponent;
    fx_wide log2_tie;
    fx_wide_set(&exponent, &call->a);
    if (call->function == FX_EXP) {
        fx_wide_scale(&exponent, FX_LOG2_E);
    }
    fx_get_tie(call, &tie);
    fx_wide_log2(&log2_tie, &tie);
    fx_break_tie(call, &exponent, &log2_tie);
}

static fx_result mixed_exponential(const fx_signature *signature, fx_word a, uint8_t function) {
    fx_evaluation call;
    fx_begin_mixed(&call, function, signature, a);
    fx_estimate(&call, fx_exponential32, fx_exponential64);
    if (fx_is_in_doubt(&call)) {
        break_tie(&call);
    }
    return fx_finish(&call);
}

fx_result fx_mixed_exp2(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_exponential(signature, a, FX_EXP2));
}

fx_result fx_mixed_exp(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_exponential(signature, a, FX_EXP));
}
