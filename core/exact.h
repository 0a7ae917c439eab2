/* Inside the core: an exact value on its way to becoming a word. */
#ifndef FIXCORE_EXACT_H
#define FIXCORE_EXACT_H

#include "fixcore.h"
#include "machine.h"

/* What lies below the LSB. Bit 1 is the half, and bit 0 anything under that. */
enum {
    FX_REST_NONE,
    FX_REST_UNDER_HALF,
    FX_REST_HALF,
    FX_REST_OVER_HALF
};

typedef struct {
    uint32_t magnitude; /* the low 32 bits of the whole number of LSB */
    uint8_t rest;
    bool negative;
    bool huge; /* the magnitude has more than 32 bits */
} fx_exact;

FX_INLINE fx_result fx_flagged(fx_word word, uint8_t flags) {
    const fx_result result = {word, flags};
    return result;
}

FX_INLINE fx_result fx_plain(fx_word word) {
    return fx_flagged(word, 0);
}

/* For returning another function's result, which avr-gcc would copy whole, by a loop. */
FX_INLINE fx_result fx_forward(fx_result result) {
    return fx_flagged(result.word, result.flags);
}

FX_INLINE bool fx_is_negative(fx_format format, fx_word word) {
    return format.is_signed && word > fx_low_bits(format.width) >> 1;
}

FX_INLINE fx_exact fx_unpack(fx_format format, fx_word word) {
    fx_exact value = {word, FX_REST_NONE, false, false};
    if (format.is_signed) {
        const uint32_t mask = fx_low_bits(format.width);
        if (word > mask >> 1) {
            value.negative = true;
            value.magnitude = (0 - word) & mask;
        }
    }
    return value;
}

/* The value of a word: magnitude / 2^fraction_bits, with a sign. */
typedef struct {
    uint32_t magnitude;
    uint8_t fraction_bits;
    bool negative;
} fx_operand;

FX_INLINE fx_operand fx_operand_of(fx_format format, fx_word word) {
    const fx_exact value = fx_unpack(format, word);
    const fx_operand operand = {value.magnitude, format.fraction_bits, value.negative};
    return operand;
}

/* Exact multiplication and division by 2^count, for 0 to 32, of a value that has no rest yet. */

FX_INLINE fx_exact fx_scale_up(fx_exact value, uint8_t count) {
    value.huge = value.huge || value.magnitude > fx_low_bits((uint8_t)(32 - count));
    value.magnitude = fx_shift_left(value.magnitude, count);
    return value;
}

FX_INLINE fx_exact fx_scale_down(fx_exact value, uint8_t count) {
    if (count > 0) {
        const uint8_t under_half = (value.magnitude & fx_low_bits((uint8_t)(count - 1))) != 0;
        const uint32_t halves = fx_shift_right(value.magnitude, (uint8_t)(count - 1));
        value.rest = (uint8_t)((halves & 1) << 1 | under_half);
        value.magnitude = halves >> 1;
    }
    return value;
}

/* Exact division by 2^count, for 0 to 32, of a value that may have a rest already. */
FX_INLINE fx_exact fx_scale_further_down(fx_exact value, uint8_t count) {
    const bool inexact = count > 0 && value.rest != FX_REST_NONE;
    value = fx_scale_down(value, count);
    value.rest |= inexact;
    return value;
}

/* A magnitude of 64 bits divided by 2^count, for 0 to 32. */
FX_INLINE fx_exact fx_scale_halves_down(fx_halves magnitude, bool negative, uint8_t count) {
    const fx_exact low = {magnitude.low, FX_REST_NONE, negative, false};
    fx_exact value = fx_scale_down(low, count);
    if (!FX_BYTE_MACHINE || magnitude.high != 0) {
        value.magnitude |= fx_shift_left(magnitude.high, (uint8_t)(32 - count));
        value.huge = magnitude.high > fx_low_bits(count);
    }
    return value;
}

/* For the operations that round down by default. */
FX_INLINE uint8_t fx_rounding_or_floor(uint8_t rounding) {
    return rounding == FX_ROUND_DEFAULT ? FX_ROUND_FLOOR : rounding;
}

/* FX_ROUND_DEFAULT goes toward zero. */
FX_INLINE bool fx_rounds_away_from_zero(fx_exact value, uint8_t rounding) {
    if (rounding < FX_ROUND_HALF_UP) {
        return rounding == (value.negative ? FX_ROUND_FLOOR : FX_ROUND_CEIL) &&
               value.rest != FX_REST_NONE;
    }
    if (value.rest != FX_REST_HALF) {
        return value.rest == FX_REST_OVER_HALF;
    }
    if (rounding == FX_ROUND_HALF_EVEN) {
        return value.magnitude & 1;
    }
    return rounding == FX_ROUND_HALF_AWAY || !value.negative;
}

/* Rounds, then wraps or saturates. */
FX_INLINE fx_result fx_settle_inline(fx_format format, fx_exact value, uint8_t rounding,
                                     bool saturate) {
    uint32_t magnitude = value.magnitude;
    if (fx_rounds_away_from_zero(value, rounding) && ++magnitude == 0) {
        value.huge = true;
    }
    uint32_t limit = fx_low_bits((uint8_t)(format.width - format.is_signed));
    if (value.negative) {
        limit = format.is_signed ? limit + 1 : 0;
    }
    uint8_t flags = 0;
    if (value.huge || magnitude > limit) {
        flags = FX_OVERFLOW;
        magnitude = saturate ? limit : magnitude;
    } else if (magnitude == 0 && value.rest != FX_REST_NONE) {
        flags = FX_UNDERFLOW;
    }
    return fx_flagged((value.negative ? 0 - magnitude : magnitude) & fx_low_bits(format.width),
                      flags);
}

/* The small arguments of fx_settle, in one byte whose low two bits are the rest. */
enum {
    FX_IS_NEGATIVE = 4,
    FX_IS_HUGE = 8,
    FX_IS_SIGNED = 16,
    FX_SATURATES = 32
};

fx_result fx_settle_packed(uint32_t magnitude, uint8_t facts, uint8_t width, uint8_t rounding);

/* The same by a call, for all but the hottest operations. */
FX_INLINE fx_result fx_settle(fx_format format, fx_exact value, uint8_t rounding, bool saturate) {
    uint8_t facts = value.rest;
    if (value.negative) {
        facts |= FX_IS_NEGATIVE;
    }
    if (value.huge) {
        facts |= FX_IS_HUGE;
    }
    if (format.is_signed) {
        facts |= FX_IS_SIGNED;
    }
    if (saturate) {
        facts |= FX_SATURATES;
    }
    return fx_forward(fx_settle_packed(value.magnitude, facts, format.width, rounding));
}

/* The value (high * 2^32 + low) / 2^fraction_bits, for up to 64 of those, as a word of the
 * signature's result. By default it rounds down. */
fx_result fx_settle_halves(const fx_signature *signature, uint32_t high, uint32_t low,
                           uint8_t fraction_bits, bool negative);

#endif
