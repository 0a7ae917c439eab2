/* The Cornell page's slow C macros, for every signed 16-bit format: macroN_mul, _div and _sqrt. */
#include <stdint.h>

#include "avrcore/images/repeat.h"

/* The page takes lsqrt from CodeVision's library, and avr-libc has none. This is the usual method,
 * a bit at a time, rounding down. */
static __attribute__((noinline)) uint16_t lsqrt(uint32_t rest) {
    uint32_t root = 0;
    for (uint32_t bit = UINT32_C(1) << 30; bit != 0; bit >>= 2) {
        const uint32_t trial = root | bit;
        root >>= 1;
        if (rest >= trial) {
            rest -= trial;
            root |= bit;
        }
    }
    return (uint16_t)root;
}

#define MACROS(N, WORD)                                                                            \
    WORD macro##N##_mul(WORD a, WORD b) {                                                          \
        return (WORD)(((int32_t)a * b) >> (N));                                                    \
    }                                                                                              \
    WORD macro##N##_div(WORD a, WORD b) {                                                          \
        return (WORD)((int32_t)((uint32_t)a << (N)) / b);                                          \
    }                                                                                              \
    WORD macro##N##_sqrt(WORD a) {                                                                 \
        return (WORD)lsqrt((uint32_t)a << (N));                                                    \
    }

FOR_0_TO_15(MACROS, int16_t)
