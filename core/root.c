/* Square roots, a bit at a time, so that they are correctly rounded at any width. */
#include "exact.h"

/* The root of high * 2^32 + low. With r = radicand so far - root^2, the next two bits d make the
 * root 2 root + 1 if 4 r + d >= 4 root + 1. Comparing before the shift keeps all in 32 bits. */
static fx_result root_of(const fx_format *format, uint32_t high, uint32_t low) {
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
    return fx_settle(*format, value, FX_ROUND_ZERO, true);
}

fx_result fx_sqrt(const fx_mode *mode, fx_word a) {
    const uint8_t fraction_bits = mode->format.fraction_bits;
    if (fx_is_negative(mode->format, a)) {
        return fx_flagged(0, FX_DOMAIN);
    }
    return root_of(&mode->format, fx_shift_right(a, (uint8_t)(32 - fraction_bits)),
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
    return root_of(&mode->format, high, low);
}

/* The square of a result in LSB, which in mixed formats need not be whole. */
typedef struct {
    uint64_t whole;
    uint64_t fraction;
    bool huge; /* the whole part has more than 64 bits */
} radicand;

static void add_whole(radicand *sum, uint64_t whole) {
    sum->whole += whole;
    if (sum->whole < whole) {
        sum->huge = true;
    }
}

static void add_fraction(radicand *sum, uint64_t fraction) {
    sum->fraction += fraction;
    if (sum->fraction < fraction) {
        add_whole(sum, 1);
    }
}

/* Adds term * 2^exponent, for -64 to 64. Two shifts make one of 64, which C does not allow. */
static void add_scaled(radicand *sum, uint64_t term, int8_t exponent) {
    if (exponent > 0) {
        if (term >> (64 - exponent) != 0) {
            sum->huge = true;
        }
        term = term << (exponent - 1) << 1;
    } else if (exponent < 0) {
        add_fraction(sum, term << (64 + exponent));
        term = term >> (-exponent - 1) >> 1;
    }
    add_whole(sum, term);
}

/* The root rounds up to r + 1 from r^2 + r + 1/4 on, and that of a whole number from r^2 + r + 1
 * on. So the whole part of the radicand plus 3/4 has the same rounded root. */
static fx_result mixed_root(const fx_format *format, radicand *square) {
    const bool is_zero = square->whole == 0 && square->fraction == 0;
    add_fraction(square, UINT64_C(3) << 62);
    if (square->huge) {
        return fx_flagged(fx_highest(*format), FX_OVERFLOW);
    }
    if (square->whole == 0) {
        return fx_flagged(0, is_zero ? 0 : FX_UNDERFLOW);
    }
    return fx_forward(root_of(format, fx_high_half(square->whole), (uint32_t)square->whole));
}

fx_result fx_mixed_sqrt(const fx_signature *signature, fx_word a) {
    const fx_format *format = &signature->operands[0];
    if (fx_is_negative(*format, a)) {
        return fx_flagged(0, FX_DOMAIN);
    }
    radicand square = {0, 0, false};
    add_scaled(&square, a, (int8_t)(2 * signature->result.fraction_bits - format->fraction_bits));
    return fx_forward(mixed_root(&signature->result, &square));
}

static void add_square(radicand *sum, const fx_format *format, fx_word word,
                       uint8_t result_fraction_bits) {
    const uint32_t magnitude = fx_unpack(*format, word).magnitude;
    add_scaled(sum, (uint64_t)magnitude * magnitude,
               (int8_t)(2 * (result_fraction_bits - format->fraction_bits)));
}

fx_result fx_mixed_hypot(const fx_signature *signature, fx_word a, fx_word b) {
    radicand square = {0, 0, false};
    add_square(&square, &signature->operands[0], a, signature->result.fraction_bits);
    add_square(&square, &signature->operands[1], b, signature->result.fraction_bits);
    return fx_forward(mixed_root(&signature->result, &square));
}
