/* Arcsines and arccosines. */
#include "wide.h"

/* asin |x| > t if |x| > sin t, and acos x > t if cos t > x. */
FX_OUT_OF_LINE void break_tie(fx_evaluation *call) {
    const bool cosine = call->function == FX_ACOS;
    fx_operand tie;
    fx_wide at_tie;
    fx_wide x;
    fx_get_tie(call, &tie);
    fx_wide_sine(&at_tie, &tie, call->angle_unit, cosine);
    fx_wide_set(&x, &call->a);
    if (cosine) {
        fx_break_tie(call, &at_tie, &x);
    } else {
        fx_wide_abs(&x);
        fx_break_tie(call, &x, &at_tie);
    }
}

static fx_result arcsine(const fx_signature *signature, fx_word a, uint8_t function) {
    fx_evaluation call;
    fx_begin_mixed(&call, function, signature, a);
    uint8_t flags = 0;
    if (call.a.magnitude > fx_low_bits(call.a.fraction_bits)) {
        flags = fx_is_unit(&call.a) ? 0 : FX_DOMAIN;
        call.a.magnitude = 1;
        call.a.fraction_bits = 0;
    }
    if (function == FX_ASIN ? a == 0 : fx_is_unit(&call.a) && !call.a.negative) {
        return fx_flagged(0, flags);
    }
    fx_estimate(&call, fx_arcsine32, fx_arcsine64);
    if (fx_is_in_doubt(&call)) {
        break_tie(&call);
    }
    const fx_result result = fx_finish(&call);
    return fx_flagged(result.word, result.flags | flags);
}

fx_result fx_mixed_asin(const fx_signature *signature, fx_word a) {
    return fx_forward(arcsine(signature, a, FX_ASIN));
}

fx_result fx_mixed_acos(const fx_signature *signature, fx_word a) {
    return fx_forward(arcsine(signature, a, FX_ACOS));
}
