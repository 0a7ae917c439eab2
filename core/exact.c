#include "exact.h"

fx_result fx_settle_packed(uint32_t magnitude, uint8_t facts, uint8_t width, uint8_t rounding) {
    const fx_exact value = {magnitude, facts & FX_REST_OVER_HALF, facts & FX_IS_NEGATIVE, false};
    if (fx_rounds_away_from_zero(value, rounding) && ++magnitude == 0) {
        facts |= FX_IS_HUGE;
    }

    uint32_t limit = fx_low_bits(facts & FX_IS_SIGNED ? (uint8_t)(width - 1) : width);
    if (facts & FX_IS_NEGATIVE) {
        limit = facts & FX_IS_SIGNED ? limit + 1 : 0;
    }
    uint8_t flags = 0;
    if (facts & FX_IS_HUGE || magnitude > limit) {
        flags = FX_OVERFLOW;
        magnitude = facts & FX_SATURATES ? limit : magnitude;
    } else if (magnitude == 0 && value.rest != FX_REST_NONE) {
        flags = FX_UNDERFLOW;
    }
    if (facts & FX_IS_NEGATIVE) {
        magnitude = 0 - magnitude;
    }
    return fx_flagged(magnitude & fx_low_bits(width), flags);
}
