/* Square roots, a bit at a time, so that they are correctly rounded at any width. */
#include "exact.h"

/* The root of high * 2^32 + low. With r = radicand so far - root^2, the next two bits d make the
 * root 2 root + 1 if 4 r + d >= 4 root + 1. Comparing before the shift keeps all in 32 bits. */
static fx_result root_of(const fx_mode *mode, uint32_t high, uint32_t low) {
    uint8_t bytes[8];
    uint8_t *next = bytes;
    for (uint32_t part = low; part != 0 || (high != 0 && next < bytes + 4); part >>= 8) {
        *next++ = (uint8_t)part;
    }
    for (; high != 0; high >>= 8) {
        *next++ = (uint8_t)high;
    }

    uint32_t root = 0;
    uint32_t remainder = 0;
    uint8_t top = 0;
    while (next > bytes) {
        uint8_t byte = *--next;
        for (uint8_t step = 0; step < 4; step++) {
            if (remainder > root || (remainder == root && byte >= 0x40)) {
                remainder -= root;
                if (byte < 0x40) {
                    remainder--;
                }
                byte = (uint8_t)(byte - 0x40);
                root = root << 1 | 1;
            } else {
                root <<= 1;
            }
            top = (uint8_t)(remainder >> 24);
            remainder = remainder << 2 | byte >> 6;
            byte = (uint8_t)(byte << 2);
        }
    }
    /* The last remainder can have 33 bits. No root is a tie: (root + 1/2)^2 is not whole. */
    const bool over_half = top >= 0x40 || remainder > root;
    const fx_exact value = {root + over_half, FX_REST_NONE, false, over_half && root == UINT32_MAX};
    return fx_settle(mode->format, value, FX_ROUND_ZERO, true);
}

fx_result fx_sqrt(const fx_mode *mode, fx_word a) {
    const uint8_t fraction_bits = mode->format.fraction_bits;
    if (fx_is_negative(mode->format, a)) {
        return fx_flagged(0, FX_DOMAIN);
    }
    return root_of(mode, fx_shift_right(a, (uint8_t)(32 - fraction_bits)),
                   fx_shift_left(a, fraction_bits));
}

FX_INLINE fx_halves square_of(fx_format format, fx_word word) {
    const uint32_t magnitude = fx_unpack(format, word).magnitude;
    return fx_product(magnitude, magnitude);
}

fx_result fx_hypot(const fx_mode *mode, fx_word a, fx_word b) {
    const fx_halves x = square_of(mode->format, a);
    const fx_halves y = square_of(mode->format, b);
    const uint32_t low = x.low + y.low;
    const uint32_t high = x.high + y.high + (low < x.low);
    if (high < x.high) {
        return fx_flagged(fx_highest(mode->format), FX_OVERFLOW);
    }
    return root_of(mode, high, low);
}
