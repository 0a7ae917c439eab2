#include "exact.h"

fx_result fx_settle_packed(uint32_t magnitude, uint8_t facts, uint8_t width, uint8_t rounding) {
    const fx_format format = {width, 0, facts & FX_IS_SIGNED};
    const fx_exact value = {magnitude, facts & FX_REST_OVER_HALF, facts & FX_IS_NEGATIVE,
                            facts & FX_IS_HUGE};
    const fx_result result = fx_settle_inline(format, value, rounding, facts & FX_SATURATES);
    return fx_forward(result);
}

fx_result fx_settle_halves(const fx_signature *signature, uint32_t high, uint32_t low,
                           uint8_t fraction_bits, bool negative) {
    const int8_t excess = (int8_t)(fraction_bits - signature->result.fraction_bits);
    fx_exact value = {low, FX_REST_NONE, negative, high != 0};
    if (excess < 0) {
        value = fx_scale_up(value, (uint8_t)-excess);
    } else if (excess > 0) {
        const fx_halves magnitude = {low, high};
        value = fx_scale_halves_down(magnitude, negative, excess < 32 ? (uint8_t)excess : 32);
        if (excess > 32) {
            value = fx_scale_further_down(value, (uint8_t)(excess - 32));
        }
    }
    return fx_settle_inline(signature->result, value, fx_rounding_or_floor(signature->rounding),
                            signature->saturate);
}
