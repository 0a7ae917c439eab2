#include "exact.h"

fx_result fx_mul(const fx_mode *mode, fx_word a, fx_word b) {
    const fx_exact x = fx_unpack(mode->format, a);
    const fx_exact y = fx_unpack(mode->format, b);
    const fx_halves halves = fx_product(x.magnitude, y.magnitude);
    const uint8_t fraction_bits = mode->format.fraction_bits;

    const fx_exact low = {halves.low, FX_REST_NONE, x.negative != y.negative, false};
    fx_exact product = fx_scale_down(low, fraction_bits);
    if (!FX_BYTE_MACHINE || halves.high != 0) {
        product.magnitude |= fx_shift_left(halves.high, (uint8_t)(32 - fraction_bits));
        product.huge = halves.high > fx_low_bits(fraction_bits);
    }
    const uint8_t rounding = mode->rounding == FX_ROUND_DEFAULT ? FX_ROUND_FLOOR : mode->rounding;
    return fx_settle_inline(mode->format, product, rounding, mode->saturate);
}
