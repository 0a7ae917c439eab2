#include "exact.h"

static uint8_t rest_of(uint32_t remainder, uint32_t divisor) {
    const uint32_t shortfall = divisor - remainder;
    if (remainder < shortfall) {
        return remainder == 0 ? FX_REST_NONE : FX_REST_UNDER_HALF;
    }
    return remainder == shortfall ? FX_REST_HALF : FX_REST_OVER_HALF;
}

/* Both give remainder * 2^shift / divisor by long division. This one takes up to 32 bits a step. */
FX_INLINE fx_exact divide_by_words(uint32_t remainder, uint8_t shift, uint32_t divisor) {
    fx_exact value = {0, FX_REST_NONE, false, false};
    do {
        const uint8_t step = shift < 32 ? shift : 32;
        const uint64_t scaled = (uint64_t)remainder << step;
        const uint64_t digits = scaled / divisor;
        remainder = (uint32_t)scaled - (uint32_t)digits * divisor;
        value = fx_scale_up(value, step);
        value.magnitude |= (uint32_t)digits;
        value.huge = value.huge || digits > UINT32_MAX;
        shift = (uint8_t)(shift - step);
    } while (shift > 0);
    value.rest = rest_of(remainder, divisor);
    return value;
}

/* This one takes a step for each bit of the quotient, so narrow formats are done sooner. */
FX_INLINE fx_exact divide_by_bits(uint32_t remainder, uint8_t shift, uint32_t divisor) {
    for (const uint32_t half = remainder >> 1; divisor <= half; divisor <<= 1) {
        shift++;
    }
    fx_exact value = {0, FX_REST_NONE, false, false};
    if (remainder >= divisor) {
        remainder -= divisor;
        value.magnitude = 1;
    }
    uint8_t tops = 0;
    for (; shift > 0; shift--) {
        tops |= (uint8_t)(value.magnitude >> 24);
        value.magnitude <<= 1;
        const uint32_t shortfall = divisor - remainder; /* twice the remainder may not fit */
        if (remainder >= shortfall) {
            remainder -= shortfall;
            value.magnitude |= 1;
        } else {
            remainder <<= 1;
        }
    }
    value.huge = tops >= 0x80;
    value.rest = rest_of(remainder, divisor);
    return value;
}

FX_INLINE fx_exact divide(fx_exact dividend, uint8_t shift, fx_exact divisor) {
    fx_exact value = FX_BYTE_MACHINE
                         ? divide_by_bits(dividend.magnitude, shift, divisor.magnitude)
                         : divide_by_words(dividend.magnitude, shift, divisor.magnitude);
    value.negative = dividend.negative != divisor.negative;
    return value;
}

FX_INLINE fx_result divide_by_zero(fx_format format, fx_exact dividend) {
    const fx_word limit = dividend.negative ? fx_lowest(format) : fx_highest(format);
    return fx_flagged(dividend.magnitude == 0 ? 0 : limit, FX_UNDEFINED);
}

FX_INLINE fx_result quotient(const fx_mode *mode, fx_exact dividend, uint8_t shift, fx_word b) {
    if (b == 0) {
        return divide_by_zero(mode->format, dividend);
    }
    const fx_exact value = divide(dividend, shift, fx_unpack(mode->format, b));
    return fx_settle(mode->format, value, mode->rounding, mode->saturate);
}

fx_result fx_div(const fx_mode *mode, fx_word a, fx_word b) {
    return quotient(mode, fx_unpack(mode->format, a), mode->format.fraction_bits, b);
}

fx_result fx_recip(const fx_mode *mode, fx_word a) {
    /* 2^(2 n) / a, with as much of the power in the dividend as a word holds: fewer steps. */
    const uint8_t fraction_bits = mode->format.fraction_bits;
    const uint8_t in_dividend = fraction_bits < 32 ? fraction_bits : 31;
    const fx_exact one = {fx_shift_left(1, in_dividend), FX_REST_NONE, false, false};
    return quotient(mode, one, (uint8_t)(2 * fraction_bits - in_dividend), a);
}

FX_INLINE fx_result mixed_quotient(const fx_signature *signature, fx_exact dividend,
                                   uint8_t fraction_bits, const fx_format *format, fx_word b) {
    if (b == 0) {
        return divide_by_zero(signature->result, dividend);
    }
    const int8_t shift =
        (int8_t)(signature->result.fraction_bits + format->fraction_bits - fraction_bits);
    fx_exact value = divide(dividend, shift > 0 ? (uint8_t)shift : 0, fx_unpack(*format, b));
    if (shift < 0) {
        value = fx_scale_further_down(value, (uint8_t)-shift);
    }
    return fx_settle(signature->result, value, signature->rounding, signature->saturate);
}

fx_result fx_mixed_div(const fx_signature *signature, fx_word a, fx_word b) {
    const fx_format *formats = signature->operands;
    return mixed_quotient(signature, fx_unpack(formats[0], a), formats[0].fraction_bits,
                          &formats[1], b);
}

fx_result fx_mixed_recip(const fx_signature *signature, fx_word a) {
    /* The 1 takes as many fraction bits as a word holds and the quotient needs: fewer steps. */
    const uint8_t needed =
        (uint8_t)(signature->result.fraction_bits + signature->operands[0].fraction_bits);
    const uint8_t fraction_bits = needed < 32 ? needed : 31;
    const fx_exact one = {fx_shift_left(1, fraction_bits), FX_REST_NONE, false, false};
    return mixed_quotient(signature, one, fraction_bits, &signature->operands[0], a);
}
