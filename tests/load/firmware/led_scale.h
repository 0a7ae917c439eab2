// What led_math.h includes. This much is C too.
#pragma once

#include <stdint.h>

#define QUICK __attribute__((unused)) static inline
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

typedef uint8_t fraction8;

ALWAYS_INLINE uint8_t scale(uint8_t level, fraction8 amount) {
    asm volatile("mul %0, %1\n"
                 "mov %0, r1\n"
                 "clr __zero_reg__"
                 : "+r"(level)
                 : "r"(amount)
                 : "r0");
    return level;
}

inline uint16_t scale_wide(uint16_t level, fraction8 amount) {
    return (uint32_t)level * amount >> 8;
}
