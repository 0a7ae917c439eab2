/* Sines, cosines and tangents. */
#include "wide.h"

enum {
    OBLIQUE = 4
};

/* The angle's magnitude in right angles, modulo 4. OBLIQUE if that is no whole number. */
static uint8_t right_angles(const fx_evaluation *call) {
    const fx_operand *angle = &call->a;
    if (call->angle_unit == FX_RADIANS) {
        return angle->magnitude == 0 ? 0 : OBLIQUE;
    }
    if (call->angle_unit == FX_TURNS) {
        const uint32_t turns =
            fx_shift_left(angle->magnitude, (uint8_t)(32 - angle->fraction_bits));
        return turns << 2 == 0 ? (uint8_t)(turns >> 30) : OBLIQUE;
    }
    if ((angle->magnitude & fx_low_bits(angle->fraction_bits)) != 0) {
        return OBLIQUE;
    }
    const uint32_t degrees = fx_shift_right(angle->magnitude, angle->fraction_bits);
    return degrees % 90 == 0 ? (uint8_t)(degrees / 90 % 4) : OBLIQUE;
}

/* A sine is 0 at an even number of right angles, and a cosine at an odd one. */
FX_INLINE bool is_root(const fx_evaluation *call) {
    const uint8_t quadrant = right_angles(call);
    return quadrant != OBLIQUE && quadrant % 2 == (call->function == FX_COS);
}

FX_INLINE fx_result finish_sine(const fx_evaluation *call) {
    if (call->value.magnitude == 0 && is_root(call)) {
        return fx_plain(0);
    }
    return fx_finish(call);
}

FX_INLINE fx_result sine(const fx_mode *mode, fx_word angle, uint8_t function) {
    fx_evaluation call;
    fx_begin(&call, function, &mode->format, &mode->format, angle);
    call.angle_unit = mode->radians ? FX_RADIANS : FX_DEGREES;
    fx_estimate(&call, fx_sine32, fx_sine64);
    return finish_sine(&call);
}

fx_result fx_sin(const fx_mode *mode, fx_word angle) {
    return sine(mode, angle, FX_SIN);
}

fx_result fx_cos(const fx_mode *mode, fx_word angle) {
    return sine(mode, angle, FX_COS);
}

static void wide_magnitude(fx_wide *x, const fx_evaluation *call, bool cosine) {
    fx_wide_sine(x, &call->a, call->angle_unit, cosine);
    fx_wide_abs(x);
}

FX_OUT_OF_LINE void break_tie(fx_evaluation *call) {
    fx_operand tie;
    fx_wide value;
    fx_wide wide_tie;
    fx_get_tie(call, &tie);
    fx_wide_set(&wide_tie, &tie);
    wide_magnitude(&value, call, call->function == FX_COS);
    fx_break_tie(call, &value, &wide_tie);
}

static fx_result mixed_sine(const fx_signature *signature, fx_word angle, uint8_t function) {
    fx_evaluation call;
    fx_begin_mixed(&call, function, signature, angle);
    fx_estimate(&call, fx_sine32, fx_sine64);
    if (fx_is_in_doubt(&call)) {
        break_tie(&call);
    }
    return finish_sine(&call);
}

fx_result fx_mixed_sin(const fx_signature *signature, fx_word angle) {
    return fx_forward(mixed_sine(signature, angle, FX_SIN));
}

fx_result fx_mixed_cos(const fx_signature *signature, fx_word angle) {
    return fx_forward(mixed_sine(signature, angle, FX_COS));
}

/* Near a pole, 64 bits may miss by many LSB, so this divides the wide sine by the wide cosine.
 * No tangent is a tie. The estimate's sign holds, as no operand lies within its error of a pole. */
FX_OUT_OF_LINE void divide_sine_by_cosine(fx_evaluation *call) {
    fx_wide remainder;
    fx_wide divisor;
    wide_magnitude(&remainder, call, false);
    wide_magnitude(&divisor, call, true);
    for (uint8_t i = call->format.fraction_bits; i < 32; i++) {
        fx_wide_add(&divisor, &divisor);
    }
    fx_exact *value = &call->value;
    value->huge = fx_wide_compare(&remainder, &divisor) >= 0;
    value->magnitude = 0;
    bool bit = false;
    for (uint8_t step = 0; step < 33 && !value->huge; step++) {
        value->magnitude = value->magnitude << 1 | bit;
        fx_wide_add(&remainder, &remainder);
        bit = fx_wide_compare(&remainder, &divisor) >= 0;
        if (bit) {
            fx_wide_subtract(&remainder, &divisor);
        }
    }
    value->rest = bit ? FX_REST_OVER_HALF : FX_REST_UNDER_HALF;
}

fx_result fx_mixed_tan(const fx_signature *signature, fx_word angle) {
    fx_evaluation call;
    fx_begin_mixed(&call, FX_TAN, signature, angle);
    const uint8_t quadrant = right_angles(&call);
    if (quadrant == 0 || quadrant == 2) {
        return fx_plain(0);
    }
    if (quadrant != OBLIQUE) {
        const bool sine_is_negative = (quadrant == 3) != call.a.negative;
        return fx_flagged(sine_is_negative ? fx_lowest(call.format) : fx_highest(call.format),
                          FX_UNDEFINED);
    }
    if (!fx_estimate(&call, fx_tangent32, fx_tangent64)) {
        divide_sine_by_cosine(&call);
    }
    return fx_finish(&call);
}
