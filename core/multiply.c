#include "exact.h"

fx_result fx_mul(const fx_mode *mode, fx_word a, fx_word b) {
    const fx_exact x = fx_unpack(mode->format, a);
    const fx_exact y = fx_unpack(mode->format, b);
    const fx_halves halves = fx_product(x.magnitude, y.magnitude);
    const fx_exact product =
        fx_scale_halves_down(halves, x.negative != y.negative, mode->format.fraction_bits);
    return fx_settle_inline(mode->format, product, fx_rounding_or_floor(mode->rounding),
                            mode->saturate);
}

fx_result fx_mixed_mul(const fx_signature *signature, fx_word a, fx_word b) {
    const fx_format *formats = signature->operands;
    const fx_exact x = fx_unpack(formats[0], a);
    const fx_exact y = fx_unpack(formats[1], b);
    const fx_halves halves = fx_product(x.magnitude, y.magnitude);
    return fx_forward(fx_settle_halves(
        signature, halves.high, halves.low,
        (uint8_t)(formats[0].fraction_bits + formats[1].fraction_bits), x.negative != y.negative));
}
