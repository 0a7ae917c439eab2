/* Arctangents. */
#include "wide.h"

FX_OUT_OF_LINE fx_result arctangent(const fx_mode *mode, fx_word y, fx_word x) {
    fx_evaluation call;
    fx_begin(&call, FX_ATAN2, &mode->format, &mode->format, y);
    call.b = fx_operand_of(mode->format, x);
    call.angle_unit = mode->radians ? FX_RADIANS : FX_DEGREES;
    fx_estimate(&call, fx_arctangent32, fx_arctangent64);
    return fx_finish(&call);
}

fx_result fx_atan2(const fx_mode *mode, fx_word y, fx_word x) {
    if (y == 0 && !fx_is_negative(mode->format, x)) {
        return fx_plain(0);
    }
    return fx_forward(arctangent(mode, y, x));
}

/* The coordinate times the sine or cosine of the tie. Only the ratio of the coordinates counts, so
 * both are scaled up until one is whole. */
static void project(fx_wide *product, const fx_evaluation *call, const fx_operand *coordinate,
                    bool cosine) {
    fx_operand scaled = *coordinate;
    const uint8_t fewest = call->a.fraction_bits < call->b.fraction_bits ? call->a.fraction_bits
                                                                         : call->b.fraction_bits;
    scaled.fraction_bits = (uint8_t)(scaled.fraction_bits - fewest);
    fx_operand tie;
    fx_wide factor;
    fx_get_tie(call, &tie);
    fx_wide_sine(product, &tie, call->angle_unit, cosine);
    fx_wide_set(&factor, &scaled);
    fx_wide_multiply(product, &factor);
}

/* The point (x, |y|) lies beyond the angle t if |y| cos t > x sin t. */
FX_OUT_OF_LINE void break_arctangent_tie(fx_evaluation *call) {
    fx_wide y_cosine;
    fx_wide x_sine;
    call->a.negative = false;
    project(&y_cosine, call, &call->a, true);
    project(&x_sine, call, &call->b, false);
    fx_break_tie(call, &y_cosine, &x_sine);
}

static fx_result mixed_arctangent(const fx_signature *signature, fx_word y, fx_evaluation *call) {
    fx_begin_mixed(call, FX_ATAN2, signature, y);
    if (y == 0 && !call->b.negative) {
        return fx_plain(0);
    }
    fx_estimate(call, fx_arctangent32, fx_arctangent64);
    if (fx_is_in_doubt(call)) {
        break_arctangent_tie(call);
    }
    return fx_finish(call);
}

fx_result fx_mixed_atan2(const fx_signature *signature, fx_word y, fx_word x) {
    fx_evaluation call;
    call.b = fx_operand_of(signature->operands[1], x);
    return fx_forward(mixed_arctangent(signature, y, &call));
}

fx_result fx_mixed_atan(const fx_signature *signature, fx_word a) {
    fx_evaluation call;
    call.b = (fx_operand){1, 0, false};
    return fx_forward(mixed_arctangent(signature, a, &call));
}
