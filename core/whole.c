/* Rounding to whole numbers. */
#include "exact.h"

FX_INLINE fx_exact whole_number(fx_format format, fx_word a, uint8_t rounding) {
    fx_exact value = fx_scale_down(fx_unpack(format, a), format.fraction_bits);
    value.magnitude += fx_rounds_away_from_zero(value, rounding);
    value.rest = FX_REST_NONE;
    return value;
}

static fx_result to_whole(const fx_mode *mode, fx_word a, uint8_t rounding) {
    const uint8_t fraction_bits = mode->format.fraction_bits;
    const fx_exact value = whole_number(mode->format, a, rounding);
    return fx_settle(mode->format, fx_scale_up(value, fraction_bits), FX_ROUND_ZERO,
                     mode->saturate);
}

static fx_result mixed_to_whole(const fx_signature *signature, fx_word a, uint8_t rounding) {
    const fx_exact value = whole_number(signature->operands[0], a, rounding);
    return fx_settle(signature->result, fx_scale_up(value, signature->result.fraction_bits),
                     FX_ROUND_ZERO, signature->saturate);
}

fx_result fx_floor(const fx_mode *mode, fx_word a) {
    return to_whole(mode, a, FX_ROUND_FLOOR);
}

fx_result fx_ceil(const fx_mode *mode, fx_word a) {
    return to_whole(mode, a, FX_ROUND_CEIL);
}

fx_result fx_round(const fx_mode *mode, fx_word a) {
    return to_whole(mode, a, FX_ROUND_HALF_AWAY);
}

fx_result fx_trunc(const fx_mode *mode, fx_word a) {
    return to_whole(mode, a, FX_ROUND_ZERO);
}

fx_result fx_mixed_floor(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_to_whole(signature, a, FX_ROUND_FLOOR));
}

fx_result fx_mixed_ceil(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_to_whole(signature, a, FX_ROUND_CEIL));
}

fx_result fx_mixed_round(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_to_whole(signature, a, FX_ROUND_HALF_AWAY));
}

fx_result fx_mixed_trunc(const fx_signature *signature, fx_word a) {
    return fx_forward(mixed_to_whole(signature, a, FX_ROUND_ZERO));
}
