/* Sums, signs and comparisons: the operations that never round. */
#include "exact.h"

static fx_result settle_whole(const fx_mode *mode, fx_exact value) {
    return fx_settle(mode->format, value, FX_ROUND_ZERO, mode->saturate);
}

static fx_result sum(const fx_mode *mode, fx_exact a, fx_exact b) {
    if (a.negative == b.negative) {
        a.magnitude += b.magnitude;
        a.huge = a.magnitude < b.magnitude;
    } else if (a.magnitude >= b.magnitude) {
        a.magnitude -= b.magnitude;
    } else {
        a.magnitude = b.magnitude - a.magnitude;
        a.negative = b.negative;
    }
    return settle_whole(mode, a);
}

static fx_exact negated(fx_exact value) {
    value.negative = !value.negative;
    return value;
}

fx_result fx_add(const fx_mode *mode, fx_word a, fx_word b) {
    return sum(mode, fx_unpack(mode->format, a), fx_unpack(mode->format, b));
}

fx_result fx_sub(const fx_mode *mode, fx_word a, fx_word b) {
    return sum(mode, fx_unpack(mode->format, a), negated(fx_unpack(mode->format, b)));
}

fx_result fx_neg(const fx_mode *mode, fx_word a) {
    return settle_whole(mode, negated(fx_unpack(mode->format, a)));
}

fx_result fx_abs(const fx_mode *mode, fx_word a) {
    fx_exact value = fx_unpack(mode->format, a);
    value.negative = false;
    return settle_whole(mode, value);
}

static bool is_less(fx_format format, fx_word a, fx_word b) {
    const fx_word sign = fx_lowest(format);
    return (a ^ sign) < (b ^ sign);
}

fx_result fx_min(const fx_mode *mode, fx_word a, fx_word b) {
    return fx_plain(is_less(mode->format, a, b) ? a : b);
}

fx_result fx_max(const fx_mode *mode, fx_word a, fx_word b) {
    return fx_plain(is_less(mode->format, a, b) ? b : a);
}
