/* The operations that take a few instructions, and so are inlined. fixavr.h includes this.
 * They wrap on overflow, where C's own operators on a signed word would be undefined.
 * A shift's count is below 16, and `fraction_bits` is the N of fixN_. */
#ifndef FIXWORD_H
#define FIXWORD_H

#include <stdint.h>

#define FIXWORD static __inline__ __attribute__((__always_inline__))

/* PREFIX_add and the rest, for words of type WORD whose unsigned twin is BITS. */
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

FIXWORD_OPERATIONS(fixword, int16_t, uint16_t)

FIXWORD int16_t fixword_abs(int16_t a) {
    return (int16_t)(a < 0 ? fixword_neg(a) : a);
}

FIXWORD int16_t fixword_floor(int16_t a, uint8_t fraction_bits) {
    return fixword_and(a, fixword_shl(-1, fraction_bits));
}

FIXWORD int16_t fixword_ceil(int16_t a, uint8_t fraction_bits) {
    return fixword_floor(fixword_add(a, fixword_not(fixword_shl(-1, fraction_bits))),
                         fraction_bits);
}

FIXWORD int16_t fixword_trunc(int16_t a, uint8_t fraction_bits) {
    return (int16_t)(a < 0 ? fixword_ceil(a, fraction_bits) : fixword_floor(a, fraction_bits));
}

/* Ties go away from zero. */
FIXWORD int16_t fixword_round(int16_t a, uint8_t fraction_bits) {
    const int16_t half = (int16_t)((1U << fraction_bits) >> 1);
    const int16_t bias = (int16_t)(a < 0 && half > 0 ? fixword_sub(half, 1) : half);
    return fixword_floor(fixword_add(a, bias), fraction_bits);
}

#endif
