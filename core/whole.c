/* Rounding to whole numbers. */
#include "exact.h"

static fx_result to_whole(const fx_mode *mode, fx_word a, uint8_t rounding) {
    const uint8_t fraction_bits = mode->format.fraction_bits;
    fx_exact value = fx_scale_down(fx_unpack(mode->format, a), fraction_bits);
    value.magnitude += fx_rounds_away_from_zero(value, rounding);
    value.rest = FX_REST_NONE;
    return fx_settle(mode->format, fx_scale_up(value, fraction_bits), FX_ROUND_ZERO,
                     mode->saturate);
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
