/* The methods of the Cornell ECE 476 page, for 8.8, written to be understood. avrcore/classic has
 * the same, written to be fast. There is one routine for each, so the mode has no say. */
#include "exact.h"

static const fx_mode mode_8_8 = {{16, 8, true}, FX_ROUND_DEFAULT, false, false};

static int16_t as_integer(fx_word word) {
    return (int16_t)((int32_t)(word ^ 0x8000) - 0x8000);
}

FX_INLINE fx_result flagged(int16_t integer, uint8_t flags) {
    return fx_flagged((uint16_t)integer, flags);
}

fx_result fx_recip_newton(const fx_mode *mode, fx_word a) {
    (void)mode;
    /* 1. Take off the sign. */
    const bool negative = as_integer(a) < 0;
    uint32_t d = negative ? 0x10000 - a : a;
    if (d <= 1) {
        return flagged(negative ? INT16_MIN : INT16_MAX, d == 0 ? FX_UNDEFINED : FX_OVERFLOW);
    }
    /* 2. Scale to 0.5 <= d < 1, with 16 fraction bits. */
    uint8_t shifts = 0;
    for (; d < 0x8000; d <<= 1) {
        shifts++;
    }
    /* 3. Estimate 1 / d as 2.914 - 2 d, with 7 fraction bits. */
    const uint32_t estimate = 373 - (d >> 8);
    /* 4. One step of Newton's method: estimate * (2 - d * estimate), with 15 fraction bits. */
    const uint32_t correction = 0xffff - (d * estimate >> 8);
    const uint32_t reciprocal = estimate * correction >> 7;
    /* 5. Scale back, to the nearest word. */
    const int16_t size = (int16_t)(((reciprocal << shifts) + 0x4000) >> 15);
    /* 6. Put the sign back. */
    return flagged((int16_t)(negative ? -size : size), 0);
}

fx_result fx_div_newton(const fx_mode *mode, fx_word a, fx_word b) {
    if (b == 0) {
        return fx_div(&mode_8_8, a, b);
    }
    /* 7. Multiply the numerator by the reciprocal. */
    const fx_result reciprocal = fx_recip_newton(mode, b);
    fx_result quotient = fx_mul(&mode_8_8, a, reciprocal.word);
    if (a != 0) {
        quotient.flags |= reciprocal.flags;
    }
    return quotient;
}

fx_result fx_sqrt_bitwise(const fx_mode *mode, fx_word a) {
    (void)mode;
    if (as_integer(a) < 0) {
        return flagged(0, FX_DOMAIN);
    }
    uint32_t whole = 11;
    while (whole * whole > a >> 8) {
        whole--;
    }
    uint32_t root = whole << 8;
    for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
        if ((root | bit) * (root | bit) <= a << 8) {
            root |= bit;
        }
    }
    return fx_plain(root);
}

typedef struct {
    int16_t x;
    int16_t y;
} point;

/* C leaves >> of a negative to the compiler. */
static int16_t floor_shift(int16_t value, uint8_t count) {
    return (int16_t)(value < 0 ? ~(~value >> count) : value >> count);
}

static point cordic(int16_t target) {
    /* atan(2^-step) in degrees, cut to 8.8 */
    static const FX_ROM int16_t angles[12] = {11520, 6800, 3593, 1824, 915, 458,
                                              229,   114,  57,   28,   14,  7};
    point p = {155, 0}; /* 0.607: the steps lengthen it to 1 */
    int16_t reached = 0;
    for (uint8_t step = 0; step < 12; step++) {
        const int turn = target > reached ? 1 : -1;
        const point next = {(int16_t)(p.x - turn * floor_shift(p.y, step)),
                            (int16_t)(p.y + turn * floor_shift(p.x, step))};
        p = next;
        reached = (int16_t)(reached + turn * angles[step]);
    }
    return p;
}

static uint8_t cordic_flags(int16_t angle) {
    return angle < -90 * 256 || angle > 90 * 256 ? FX_DOMAIN : 0;
}

fx_result fx_sin_cordic(const fx_mode *mode, fx_word angle) {
    (void)mode;
    return flagged(cordic(as_integer(angle)).y, cordic_flags(as_integer(angle)));
}

fx_result fx_cos_cordic(const fx_mode *mode, fx_word angle) {
    (void)mode;
    return flagged(cordic(as_integer(angle)).x, cordic_flags(as_integer(angle)));
}
