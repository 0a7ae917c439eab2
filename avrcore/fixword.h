/* The operations that take a few instructions, and so are inlined. fixavr.h includes this.
 *
 * fixword_add and the rest take int16_t. For the other types they are fixword_s8_add, and likewise
 * u8, u16, s32 and u32. They wrap on overflow, where C's own operators would be undefined.
 * A shift's count is below the width, and fraction bits are from 0 to the width. */
#ifndef FIXWORD_H
#define FIXWORD_H

#include <stdint.h>

#define FIXWORD static __inline__ __attribute__((__always_inline__))

/* PREFIX_add and the rest, for words of type WORD which has the size of the unsigned BITS. */
#define FIXWORD_OPERATIONS(PREFIX, WORD, BITS)                                                     \
    FIXWORD WORD PREFIX##_add(WORD a, WORD b) {                                                    \
        return (WORD)((BITS)a + (BITS)b);                                                          \
    }                                                                                              \
    FIXWORD WORD PREFIX##_sub(WORD a, WORD b) {                                                    \
        return (WORD)((BITS)a - (BITS)b);                                                          \
    }                                                                                              \
    FIXWORD WORD PREFIX##_neg(WORD a) {                                                            \
        return (WORD)(0U - (BITS)a);                                                               \
    }                                                                                              \
    FIXWORD WORD PREFIX##_not(WORD a) {                                                            \
        return (WORD)~a;                                                                           \
    }                                                                                              \
    FIXWORD WORD PREFIX##_and(WORD a, WORD b) {                                                    \
        return (WORD)(a & b);                                                                      \
    }                                                                                              \
    FIXWORD WORD PREFIX##_or(WORD a, WORD b) {                                                     \
        return (WORD)(a | b);                                                                      \
    }                                                                                              \
    FIXWORD WORD PREFIX##_xor(WORD a, WORD b) {                                                    \
        return (WORD)(a ^ b);                                                                      \
    }                                                                                              \
    FIXWORD WORD PREFIX##_min(WORD a, WORD b) {                                                    \
        return (WORD)(a < b ? a : b);                                                              \
    }                                                                                              \
    FIXWORD WORD PREFIX##_max(WORD a, WORD b) {                                                    \
        return (WORD)(a > b ? a : b);                                                              \
    }                                                                                              \
    FIXWORD WORD PREFIX##_shl(WORD a, uint8_t count) {                                             \
        return (WORD)((BITS)a << count);                                                           \
    }                                                                                              \
    FIXWORD WORD PREFIX##_shr(WORD a, uint8_t count) {                                             \
        return (WORD)(a >> count);                                                                 \
    }

/* Rounding to a whole number. Ties go away from zero. IS_NEGATIVE is an expression in `a`. */
#define FIXWORD_WHOLE_NUMBERS(PREFIX, WORD, BITS, IS_NEGATIVE)                                     \
    FIXWORD WORD PREFIX##_abs(WORD a) {                                                            \
        return (WORD)((IS_NEGATIVE) ? PREFIX##_neg(a) : a);                                        \
    }                                                                                              \
    FIXWORD WORD PREFIX##_floor(WORD a, uint8_t fraction_bits) {                                   \
        return (WORD)(fraction_bits < 8 * sizeof a ? a & PREFIX##_shl((WORD)-1, fraction_bits)     \
                                                   : 0);                                           \
    }                                                                                              \
    FIXWORD WORD PREFIX##_ceil(WORD a, uint8_t fraction_bits) {                                    \
        const WORD fraction = PREFIX##_not(PREFIX##_floor((WORD)-1, fraction_bits));               \
        return PREFIX##_floor(PREFIX##_add(a, fraction), fraction_bits);                           \
    }                                                                                              \
    FIXWORD WORD PREFIX##_trunc(WORD a, uint8_t fraction_bits) {                                   \
        return (WORD)((IS_NEGATIVE) ? PREFIX##_ceil(a, fraction_bits)                              \
                                    : PREFIX##_floor(a, fraction_bits));                           \
    }                                                                                              \
    FIXWORD WORD PREFIX##_round(WORD a, uint8_t fraction_bits) {                                   \
        const WORD half = (WORD)(fraction_bits > 0 ? (BITS)1 << (fraction_bits - 1) : 0);          \
        const WORD bias = (WORD)((IS_NEGATIVE) && half > 0 ? PREFIX##_sub(half, 1) : half);        \
        return PREFIX##_floor(PREFIX##_add(a, bias), fraction_bits);                               \
    }

#define FIXWORD_TYPE(PREFIX, WORD, BITS, IS_NEGATIVE)                                              \
    FIXWORD_OPERATIONS(PREFIX, WORD, BITS)                                                         \
    FIXWORD_WHOLE_NUMBERS(PREFIX, WORD, BITS, IS_NEGATIVE)

FIXWORD_TYPE(fixword, int16_t, uint16_t, a < 0)
FIXWORD_TYPE(fixword_s8, int8_t, uint8_t, a < 0)
FIXWORD_TYPE(fixword_s32, int32_t, uint32_t, a < 0)
FIXWORD_TYPE(fixword_u8, uint8_t, uint8_t, 0)
FIXWORD_TYPE(fixword_u16, uint16_t, uint16_t, 0)
FIXWORD_TYPE(fixword_u32, uint32_t, uint32_t, 0)

/* Casts. fixword_s16_from_s32(a, 16, 8) takes a word with 16 fraction bits to one with 8, and there
 * is one for each pair of types. It rounds down, or with _round to nearest with ties up. It wraps,
 * or with _sat saturates. They are quick only if the fraction bits are constants. */

/* avr-gcc shifts 32 bits in a loop of 7 cycles a bit. This moves whole bytes, and then takes 4
 * cycles a bit: the empty asm keeps the compiler from joining the steps again. */
#define FIXWORD_STEP(SHIFT)                                                                        \
    a SHIFT 1;                                                                                     \
    __asm__("" : "+r"(a));
#define FIXWORD_STEPPED_SHIFT(NAME, WORD, SHIFT)                                                   \
    FIXWORD WORD NAME(WORD a, int count) {                                                         \
        if (__builtin_constant_p(a) || count % 8 == 0) {                                           \
            return a SHIFT count;                                                                  \
        }                                                                                          \
        a SHIFT count & ~7;                                                                        \
        __asm__("" : "+r"(a));                                                                     \
        if (count & 1) {                                                                           \
            FIXWORD_STEP(SHIFT)                                                                    \
        }                                                                                          \
        if (count & 2) {                                                                           \
            FIXWORD_STEP(SHIFT) FIXWORD_STEP(SHIFT)                                                \
        }                                                                                          \
        if (count & 4) {                                                                           \
            FIXWORD_STEP(SHIFT) FIXWORD_STEP(SHIFT) FIXWORD_STEP(SHIFT) FIXWORD_STEP(SHIFT)        \
        }                                                                                          \
        return a;                                                                                  \
    }
FIXWORD_STEPPED_SHIFT(fixword_step_left, uint32_t, <<=)
FIXWORD_STEPPED_SHIFT(fixword_step_right_s, int32_t, >>=)
FIXWORD_STEPPED_SHIFT(fixword_step_right_u, uint32_t, >>=)

/* The low `size` bytes of a << count, for a count of up to their width. */
FIXWORD uint32_t fixword_scale_up(uint32_t a, int count, int size) {
    if (count >= 8 * size) {
        return 0;
    }
    if (size < 4) {
        return size == 1 ? fixword_u8_shl((uint8_t)a, (uint8_t)count)
                         : fixword_u16_shl((uint16_t)a, (uint8_t)count);
    }
    return count >= 16 ? (uint32_t)fixword_u16_shl((uint16_t)a, (uint8_t)(count - 16)) << 16
                       : fixword_step_left(a, count);
}

/* The low `size` bytes of a >> count, for a count of up to a's width. Each step is made in the
 * narrowest type that holds the bits that matter. */
#define FIXWORD_SCALE_DOWN(SIGN, BYTE, HALF, WORD)                                                 \
    FIXWORD BYTE fixword_scale_down_##SIGN##8(BYTE a, int count, int size) {                       \
        (void)size;                                                                                \
        return (BYTE)(a >> count);                                                                 \
    }                                                                                              \
    FIXWORD HALF fixword_scale_down_##SIGN##16(HALF a, int count, int size) {                      \
        (void)size;                                                                                \
        return (HALF)(count == 16 ? a >> 15 >> 1 : a >> count);                                    \
    }                                                                                              \
    FIXWORD WORD fixword_scale_down_##SIGN##32(WORD a, int count, int size) {                      \
        if (count >= 16) {                                                                         \
            return fixword_scale_down_##SIGN##16((HALF)(a >> 16), count - 16, size);               \
        }                                                                                          \
        if (size < 4 && count % 8 > 4) {                                                           \
            return (WORD)(fixword_step_left((uint32_t)a, 8 - count % 8) >> (count / 8 * 8 + 8));   \
        }                                                                                          \
        return fixword_step_right_##SIGN(a, count);                                                \
    }
FIXWORD_SCALE_DOWN(s, int8_t, int16_t, int32_t)
FIXWORD_SCALE_DOWN(u, uint8_t, uint16_t, uint32_t)

/* The words that a cast can take without overflow are those from fixword_least() to
 * fixword_most(). The result's highest word is 2^value_bits - 1, and it drops `dropped` bits. */
FIXWORD int64_t fixword_reach(int value_bits, int dropped) {
    const int bits = value_bits + dropped;
    return bits < 0 ? 0 : (int64_t)1 << (bits < 40 ? bits : 40);
}

FIXWORD int64_t fixword_half(int dropped, int rounds) {
    return rounds && dropped > 0 ? (int64_t)1 << (dropped - 1) : 0;
}

FIXWORD int64_t fixword_most(int value_bits, int dropped, int rounds) {
    const int64_t reach = fixword_reach(value_bits, dropped);
    return reach == 0 ? 0 : reach - 1 - fixword_half(dropped, rounds);
}

FIXWORD int64_t fixword_least(int value_bits, int dropped, int rounds) {
    const int is_signed = value_bits % 8 != 0;
    return (is_signed ? -fixword_reach(value_bits, dropped) : 0) - fixword_half(dropped, rounds);
}

#define FIXWORD_SATURATING(NAME, ROUNDS, TO, TO_BITS, FROM, FROM_BITS)                             \
    FIXWORD TO NAME##_sat(FROM a, uint8_t from_bits, uint8_t to_bits) {                            \
        const int64_t most = fixword_most(TO_BITS, from_bits - to_bits, ROUNDS);                   \
        const int64_t least = fixword_least(TO_BITS, from_bits - to_bits, ROUNDS);                 \
        if (most < fixword_most(FROM_BITS, 0, 0) && a > (FROM)most) {                              \
            return (TO)fixword_most(TO_BITS, 0, 0);                                                \
        }                                                                                          \
        if (least > fixword_least(FROM_BITS, 0, 0) && a < (FROM)least) {                           \
            return (TO)fixword_least(TO_BITS, 0, 0);                                               \
        }                                                                                          \
        return NAME(a, from_bits, to_bits);                                                        \
    }

/* TO_BITS and FROM_BITS count the bits of each type but its sign. */
#define FIXWORD_CAST(NAME, TO, TO_BITS, FROM_TAG, FROM, FROM_BITS)                                 \
    FIXWORD TO NAME(FROM a, uint8_t from_bits, uint8_t to_bits) {                                  \
        if (to_bits >= from_bits) {                                                                \
            return (TO)fixword_scale_up((uint32_t)a, to_bits - from_bits, sizeof(TO));             \
        }                                                                                          \
        return (TO)fixword_scale_down_##FROM_TAG(a, from_bits - to_bits, sizeof(TO));              \
    }                                                                                              \
    FIXWORD TO NAME##_round(FROM a, uint8_t from_bits, uint8_t to_bits) {                          \
        const TO word = NAME(a, from_bits, to_bits);                                               \
        const FROM half = (FROM)fixword_half(from_bits - to_bits, 1);                              \
        return (a & half) != 0 ? (TO)((uint32_t)word + 1) : word;                                  \
    }                                                                                              \
    FIXWORD_SATURATING(NAME, 0, TO, TO_BITS, FROM, FROM_BITS)                                      \
    FIXWORD_SATURATING(NAME##_round, 1, TO, TO_BITS, FROM, FROM_BITS)

#define FIXWORD_CASTS_FROM(TAG, FROM, FROM_BITS)                                                   \
    FIXWORD_CAST(fixword_s8_from_##TAG, int8_t, 7, TAG, FROM, FROM_BITS)                           \
    FIXWORD_CAST(fixword_u8_from_##TAG, uint8_t, 8, TAG, FROM, FROM_BITS)                          \
    FIXWORD_CAST(fixword_s16_from_##TAG, int16_t, 15, TAG, FROM, FROM_BITS)                        \
    FIXWORD_CAST(fixword_u16_from_##TAG, uint16_t, 16, TAG, FROM, FROM_BITS)                       \
    FIXWORD_CAST(fixword_s32_from_##TAG, int32_t, 31, TAG, FROM, FROM_BITS)                        \
    FIXWORD_CAST(fixword_u32_from_##TAG, uint32_t, 32, TAG, FROM, FROM_BITS)

FIXWORD_CASTS_FROM(s8, int8_t, 7)
FIXWORD_CASTS_FROM(u8, uint8_t, 8)
FIXWORD_CASTS_FROM(s16, int16_t, 15)
FIXWORD_CASTS_FROM(u16, uint16_t, 16)
FIXWORD_CASTS_FROM(s32, int32_t, 31)
FIXWORD_CASTS_FROM(u32, uint32_t, 32)

#endif
