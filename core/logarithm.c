/* Logarithms to the bases 2, e and 10. */
#include "wide.h"

FX_OUT_OF_LINE fx_result estimated_logarithm(const fx_mode *mode, fx_word a, uint8_t function) {
    fx_evaluation call;
    fx_begin(&call, function, &mode->format, &mode->format, a);
    fx_estimate(&call, fx_logarithm32, fx_logarithm64);
    return fx_finish(&call);
}

FX_INLINE fx_result logarithm(const fx_mode *mode, fx_word a, uint8_t function) {
    if (a == 0 || fx_is_negative(mode->format, a)) {
        return fx_flagged(fx_lowest(mode->format), FX_UNDEFINED);
    }
    if (a == fx_shift_left(1, mode->format.fraction_bits)) {
        return fx_plain(0);
    }
    return fx_forward(estimated_logarithm(mode, a, function));
}

fx_result fx_log2(const fx_mode *mode, fx_word a) {
    return logarithm(mode, a, FX_LOG2);
}

fx_result fx_log(const fx_mode *mode, fx_word a) {
    return logarithm(mode, a, FX_LOG);
}

/* |log(x)| > t if |log2(x)| > t log2(base). */
FX_OUT_OF_LINE void break_tie(fx_evaluation *call) {
    fx_operand tie;
    fx_wide log2_x;
    fx_wide scaled_tie;
    fx_wide_log2(&log2_x, &call->a);
    fx_wide_abs(&log2_x);
    fx_get_tie(call, &tie);
    fx_wide_set(&scaled_tie, &tie);
    if (call->function != FX_LOG2) {
        fx_wide_scale(&scaled_tie, call->function == FX_LOG ? FX_LOG2_E : FX_LOG2_10);
    }
    fx_break_tie(call, &log2_x, &scaled_tie);
}

static fx_result mixed_logarithm(const fx_signature *signature, fx_word a, uint8_t function) {
    fx_evaluation call;
    fx_begin_mixed(&call, function, signature, a);
    if (a == 0 || call.a.negative) {
        return fx_flagged(fx_lowest(call.format), FX_UNDEFINED);
    }
    if (fx_is_unit(&call.a)) {
        return fx_plain(0);
    }
    fx_estimate(&call, fx_logarithm32, fx_logarithm64);
    if (fx_is_in_doubt(&call)) {
        break_tie(&call);
    }
    return fx_finish(&call);
}

fx_result fx_mixed_log2(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_logarithm(signature, a, FX_LOG2));
}

fx_result fx_mixed_log(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_logarithm(signature, a, FX_LOG));
}

fx_result fx_mixed_log10(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_logarithm(signature, a, FX_LOG10));
}
