#include "exact.h"

fx_result fx_not(const fx_mode *mode, fx_word a) {
    return fx_plain(a ^ fx_low_bits(mode->format.width));
}

fx_result fx_and(const fx_mode *mode, fx_word a, fx_word b) {
    (void)mode;
    return fx_plain(a & b);
}

fx_result fx_or(const fx_mode *mode, fx_word a, fx_word b) {
    (void)mode;
    return fx_plain(a | b);
}

fx_result fx_xor(const fx_mode *mode, fx_word a, fx_word b) {
    (void)mode;
    return fx_plain(a ^ b);
}

/* No word tells a longer shift from one of 32. */
static uint8_t clamped(uint32_t count) {
    return count < 32 ? (uint8_t)count : 32;
}

fx_result fx_shl(const fx_mode *mode, fx_word a, uint32_t count) {
    const fx_exact value = fx_scale_up(fx_unpack(mode->format, a), clamped(count));
    return fx_settle(mode->format, value, FX_ROUND_FLOOR, mode->saturate);
}

fx_result fx_shr(const fx_mode *mode, fx_word a, uint32_t count) {
    const fx_exact value = fx_scale_down(fx_unpack(mode->format, a), clamped(count));
    return fx_settle(mode->format, value, FX_ROUND_FLOOR, mode->saturate);
}
