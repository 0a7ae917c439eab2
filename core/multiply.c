#include "exact.h"

static fx_exact scale_down_wide(uint64_t product, uint8_t count) {
    const fx_exact low = {(uint32_t)product, FX_REST_NONE, false, false};
    fx_exact value = fx_scale_down(low, count);
    product >>= count;
    value.magnitude = (uint32_t)product;
    value.huge = product > UINT32_MAX;
    return value;
}

fx_result fx_mul(const fx_mode *mode, fx_word a, fx_word b) {
    const fx_exact x = fx_unpack(mode->format, a);
    const fx_exact y = fx_unpack(mode->format, b);
    fx_exact product =
        scale_down_wide((uint64_t)x.magnitude * y.magnitude, mode->format.fraction_bits);
    product.negative = x.negative != y.negative;
    const uint8_t rounding = mode->rounding == FX_ROUND_DEFAULT ? FX_ROUND_FLOOR : mode->rounding;
    return fx_settle(mode->format, product, rounding, mode->saturate);
}
