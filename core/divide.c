#include "exact.h"

static uint8_t rest_of(uint32_t remainder, uint32_t divisor) {
    const uint32_t shortfall = divisor - remainder;
    if (remainder < shortfall) {
        return remainder == 0 ? FX_REST_NONE : FX_REST_UNDER_HALF;
    }
    return remainder == shortfall ? FX_REST_HALF : FX_REST_OVER_HALF;
}

/* dividend * 2^shift / divisor, by long division in steps of up to 32 bits. */
static fx_result quotient(const fx_mode *mode, fx_exact dividend, uint8_t shift, fx_exact divisor) {
    if (divisor.magnitude == 0) {
        dividend.huge = dividend.magnitude != 0;
        const fx_result limit = {fx_settle(mode->format, dividend, FX_ROUND_ZERO, true).word,
                                 FX_UNDEFINED};
        return limit;
    }
    fx_exact value = {0, FX_REST_NONE, dividend.negative != divisor.negative, false};
    uint32_t remainder = dividend.magnitude;
    do {
        const uint8_t step = shift < 32 ? shift : 32;
        const uint64_t scaled = (uint64_t)remainder << step;
        const uint64_t digits = scaled / divisor.magnitude;
        remainder = (uint32_t)scaled - (uint32_t)digits * divisor.magnitude;
        value = fx_scale_up(value, step);
        value.magnitude |= (uint32_t)digits;
        value.huge = value.huge || digits > UINT32_MAX;
        shift -= step;
    } while (shift > 0);
    value.rest = rest_of(remainder, divisor.magnitude);
    return fx_settle(mode->format, value, mode->rounding, mode->saturate);
}

fx_result fx_div(const fx_mode *mode, fx_word a, fx_word b) {
    const fx_format format = mode->format;
    return quotient(mode, fx_unpack(format, a), format.fraction_bits, fx_unpack(format, b));
}

fx_result fx_recip(const fx_mode *mode, fx_word a) {
    const fx_exact one = {1, FX_REST_NONE, false, false};
    return quotient(mode, one, 2 * mode->format.fraction_bits, fx_unpack(mode->format, a));
}
