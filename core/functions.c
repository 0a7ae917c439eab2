/* The transcendental functions: a quick estimate, and a closer one if that leaves a doubt. */
#include "estimate.h"

enum {
    MOST_QUICK_FRACTION_BITS = 24 /* with more, 32 bits would seldom decide */
};

/* Whether a sine or cosine is exactly 0. */
static bool is_root(const fx_mode *mode, uint8_t function, fx_word angle) {
    if (mode->radians) {
        return function == FX_SIN && angle == 0;
    }
    const fx_exact size = fx_scale_down(fx_unpack(mode->format, angle), mode->format.fraction_bits);
    return size.rest == FX_REST_NONE && size.magnitude % 180 == (function == FX_SIN ? 0 : 90);
}

/* What even 64 bits cannot tell from a tie is taken for one. Up to 16 bits it always is one, such
 * as sin 30 in a format with no fraction: the tests try every input. */
static fx_result evaluate(const fx_mode *mode, uint8_t function, fx_word a, fx_word b) {
    fx_exact value;
    if (mode->format.fraction_bits > MOST_QUICK_FRACTION_BITS ||
        !fx_estimate32(mode, function, a, b, &value)) {
        fx_estimate64(mode, function, a, b, &value);
    }
    if (function <= FX_COS && value.magnitude == 0 && is_root(mode, function, a)) {
        value.rest = FX_REST_NONE;
    }
    return fx_settle(mode->format, value, FX_ROUND_HALF_UP, true);
}

fx_result fx_sin(const fx_mode *mode, fx_word angle) {
    return evaluate(mode, FX_SIN, angle, 0);
}

fx_result fx_cos(const fx_mode *mode, fx_word angle) {
    return evaluate(mode, FX_COS, angle, 0);
}

fx_result fx_atan2(const fx_mode *mode, fx_word y, fx_word x) {
    return y == 0 && !fx_is_negative(mode->format, x) ? fx_plain(0)
                                                      : evaluate(mode, FX_ATAN2, y, x);
}

fx_result fx_exp2(const fx_mode *mode, fx_word a) {
    return evaluate(mode, FX_EXP2, a, 0);
}

fx_result fx_exp(const fx_mode *mode, fx_word a) {
    return evaluate(mode, FX_EXP, a, 0);
}

FX_INLINE fx_result logarithm(const fx_mode *mode, uint8_t function, fx_word a) {
    if (a == 0 || fx_is_negative(mode->format, a)) {
        return fx_flagged(fx_lowest(mode->format), FX_UNDEFINED);
    }
    return a == fx_shift_left(1, mode->format.fraction_bits) ? fx_plain(0)
                                                             : evaluate(mode, function, a, 0);
}

fx_result fx_log2(const fx_mode *mode, fx_word a) {
    return logarithm(mode, FX_LOG2, a);
}

fx_result fx_log(const fx_mode *mode, fx_word a) {
    return logarithm(mode, FX_LOG, a);
}
