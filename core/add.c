/* Sums, signs and comparisons: the operations that never round. */
#include "exact.h"

/* With its sign bit flipped, a signed word is in the order of an unsigned one. */
FX_INLINE fx_word sign_bit(fx_format format, fx_word mask) {
    return format.is_signed ? (mask >> 1) + 1 : 0;
}

/* A step up from a overflows if it ends below a, and a step down if it ends above. */
FX_INLINE fx_result step(const fx_mode *mode, fx_word a, fx_word b, bool subtract) {
    const fx_word mask = fx_low_bits(mode->format.width);
    const fx_word sign = sign_bit(mode->format, mask);
    const fx_word word = (subtract ? a - b : a + b) & mask;
    const bool down = ((b & sign) != 0) != subtract;
    if (b == 0 || ((word ^ sign) < (a ^ sign)) == down) {
        return fx_plain(word);
    }
    const fx_word limit = down ? sign : mask ^ sign;
    return fx_flagged(mode->saturate ? limit : word, FX_OVERFLOW);
}

fx_result fx_add(const fx_mode *mode, fx_word a, fx_word b) {
    return step(mode, a, b, false);
}

fx_result fx_sub(const fx_mode *mode, fx_word a, fx_word b) {
    return step(mode, a, b, true);
}

fx_result fx_neg(const fx_mode *mode, fx_word a) {
    return step(mode, 0, a, true);
}

fx_result fx_abs(const fx_mode *mode, fx_word a) {
    return fx_is_negative(mode->format, a) ? step(mode, 0, a, true) : fx_plain(a);
}

FX_INLINE bool is_less(fx_format format, fx_word a, fx_word b) {
    const fx_word sign = sign_bit(format, fx_low_bits(format.width));
    return (a ^ sign) < (b ^ sign);
}

fx_result fx_min(const fx_mode *mode, fx_word a, fx_word b) {
    return fx_plain(is_less(mode->format, a, b) ? a : b);
}

fx_result fx_max(const fx_mode *mode, fx_word a, fx_word b) {
    return fx_plain(is_less(mode->format, a, b) ? b : a);
}
