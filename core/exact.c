#include "exact.h"

fx_exact fx_unpack(fx_format format, fx_word word) {
    const uint32_t mask = fx_low_bits(format.width);
    fx_exact value = {word, FX_REST_NONE, false, false};
    if (format.is_signed && word > mask >> 1) {
        value.negative = true;
        value.magnitude = (0 - word) & mask;
    }
    return value;
}

fx_exact fx_scale_up(fx_exact value, uint8_t count) {
    if (count >= 32) {
        value.huge = value.huge || value.magnitude != 0;
        value.magnitude = 0;
        return value;
    }
    value.huge = value.huge || value.magnitude > UINT32_MAX >> count;
    value.magnitude <<= count;
    return value;
}

fx_exact fx_scale_down(fx_exact value, uint8_t count) {
    if (count == 0) {
        return value;
    }
    const uint32_t halves = value.magnitude >> (count - 1);
    const bool under_half = (value.magnitude & fx_low_bits(count - 1)) != 0;
    value.rest = (uint8_t)((halves & 1) << 1 | under_half);
    value.magnitude = halves >> 1;
    return value;
}

static bool rounds_away_from_zero(fx_exact value, uint8_t rounding) {
    switch (rounding) {
    case FX_ROUND_FLOOR:
        return value.rest != FX_REST_NONE && value.negative;
    case FX_ROUND_CEIL:
        return value.rest != FX_REST_NONE && !value.negative;
    case FX_ROUND_HALF_UP:
        return value.rest >= FX_REST_HALF + value.negative;
    case FX_ROUND_HALF_AWAY:
        return value.rest >= FX_REST_HALF;
    case FX_ROUND_HALF_EVEN:
        return value.rest >= FX_REST_OVER_HALF - (value.magnitude & 1);
    default:
        return false;
    }
}

fx_exact fx_round_exact(fx_exact value, uint8_t rounding) {
    value.magnitude += rounds_away_from_zero(value, rounding);
    return value;
}

fx_result fx_settle(fx_format format, fx_exact value, uint8_t rounding, bool saturate) {
    const uint32_t magnitude = fx_round_exact(value, rounding).magnitude;
    const bool huge = value.huge || magnitude < value.magnitude;
    const uint32_t mask = fx_low_bits(format.width);
    const uint32_t limit =
        format.is_signed ? (mask >> 1) + value.negative : (value.negative ? 0 : mask);

    fx_result result = {(value.negative ? 0 - magnitude : magnitude) & mask, 0};
    if (huge || magnitude > limit) {
        result.flags = FX_OVERFLOW;
        if (saturate) {
            result.word = limit; /* the lowest word is its own magnitude */
        }
    } else if (magnitude == 0 && value.rest != FX_REST_NONE) {
        result.flags = FX_UNDERFLOW;
    }
    return result;
}
