#include "exact.h"

bool fx_format_is_valid(fx_format format) {
    return format.width >= FX_MIN_WIDTH && format.width <= FX_MAX_WIDTH &&
           format.fraction_bits <= format.width;
}

fx_word fx_word_mask(fx_format format) {
    return fx_low_bits(format.width);
}

fx_word fx_lowest(fx_format format) {
    return format.is_signed ? fx_highest(format) + 1 : 0;
}

fx_word fx_highest(fx_format format) {
    return fx_low_bits(format.width) >> format.is_signed;
}

int64_t fx_raw(fx_format format, fx_word word) {
    const fx_word sign = fx_lowest(format);
    return (int64_t)(word ^ sign) - (int64_t)sign;
}

fx_word fx_from_raw(fx_format format, int64_t raw) {
    return (fx_word)raw & fx_word_mask(format);
}

fx_result fx_convert(const fx_mode *mode, fx_format from, fx_word word) {
    const uint8_t fraction_bits = mode->format.fraction_bits;
    fx_exact value = fx_unpack(from, word);
    if (fraction_bits >= from.fraction_bits) {
        value = fx_scale_up(value, fraction_bits - from.fraction_bits);
    } else {
        value = fx_scale_down(value, from.fraction_bits - fraction_bits);
    }
    return fx_settle(mode->format, value, mode->rounding, mode->saturate);
}
