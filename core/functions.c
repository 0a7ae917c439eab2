/* The transcendental functions: a quick estimate, and a closer one if that leaves a doubt. */
#include "estimate.h"

enum {
    MOST_QUICK_FRACTION_BITS = 24 /* with more, 32 bits would seldom decide */
};

/* What even 64 bits cannot tell from a tie is taken for one. Up to 16 bits it always is one, such
 * as sin 30 in a format with no fraction: the tests try every input. */
static fx_result evaluate(const fx_mode *mode, uint8_t function, fx_word a, fx_word b) {
    fx_exact value;
    if (mode->format.fraction_bits > MOST_QUICK_FRACTION_BITS ||
        !fx_estimate32(mode, function, a, b, &value)) {
        fx_estimate64(mode, function, a, b, &value);
    }
    return fx_settle(mode->format, value, FX_ROUND_HALF_UP, true);
}

static bool is_negative(fx_format format, fx_word word) {
    return fx_unpack(format, word).negative;
}

/* A result of 0 is no underflow at `root` degrees and every 180 from there. */
static fx_result wave(const fx_mode *mode, uint8_t function, fx_word angle, uint8_t root) {
    fx_result result = evaluate(mode, function, angle, 0);
    if (result.flags == FX_UNDERFLOW) {
        const fx_exact size =
            fx_scale_down(fx_unpack(mode->format, angle), mode->format.fraction_bits);
        const bool is_root =
            mode->radians ? angle == 0 : size.rest == FX_REST_NONE && size.magnitude % 180 == root;
        result.flags = is_root ? 0 : FX_UNDERFLOW;
    }
    return result;
}

fx_result fx_sin(const fx_mode *mode, fx_word angle) {
    return wave(mode, FX_SIN, angle, 0);
}

fx_result fx_cos(const fx_mode *mode, fx_word angle) {
    return wave(mode, FX_COS, angle, 90);
}

fx_result fx_atan2(const fx_mode *mode, fx_word y, fx_word x) {
    return y == 0 && !is_negative(mode->format, x) ? fx_plain(0) : evaluate(mode, FX_ATAN2, y, x);
}

fx_result fx_exp2(const fx_mode *mode, fx_word a) {
    return evaluate(mode, FX_EXP2, a, 0);
}

fx_result fx_exp(const fx_mode *mode, fx_word a) {
    return evaluate(mode, FX_EXP, a, 0);
}

static fx_result logarithm(const fx_mode *mode, uint8_t function, fx_word a) {
    if (a == 0 || is_negative(mode->format, a)) {
        const fx_result lowest = {fx_lowest(mode->format), FX_UNDEFINED};
        return lowest;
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
