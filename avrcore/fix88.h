/* The names of the Cornell ECE 476 page on 8:8 fixed point, over libfixavr. See fixavr(3).
 *
 * They call the exact routines. Define FIX88_CLASSIC first to get the page's own methods. */
#ifndef FIX88_H
#define FIX88_H

#include "fixavr.h"

/* Macros, so that they can initialise a table. float2fix cuts toward zero, and fix2int floors. */
#define int2fix(a) ((int16_t)((uint16_t)(int16_t)(a) << 8))
#define fix2int(a) ((signed char)((a) >> 8))
#define float2fix(a) ((int16_t)(256.0 * (a)))
#define fix2float(a) ((float)(a) / 256.0F)

#ifdef FIX88_CLASSIC
#define FIX88_CHOOSE(exact, classic) classic
#else
#define FIX88_CHOOSE(exact, classic) exact
#endif

static inline int16_t multfix(int16_t a, int16_t b) {
    return fix8_mul(a, b);
}

static inline int16_t divfix(int16_t a, int16_t b) {
    return FIX88_CHOOSE(fix8_div, fix8_div_newton)(a, b);
}

static inline int16_t sqrtfix(int16_t a) {
    return FIX88_CHOOSE(fix8_sqrt, fix8_sqrt_bitwise)(a);
}

static inline void SinCos(int16_t degrees, int16_t *sine, int16_t *cosine) {
    FIX88_CHOOSE(fix8_sincosd, fix8_sincos_cordic)(degrees, sine, cosine);
}

static inline int16_t sinefix(int16_t degrees) {
#ifdef FIX88_CLASSIC
    int16_t sine;
    int16_t cosine;
    SinCos(degrees, &sine, &cosine);
    return sine;
#else
    return fix8_sind(degrees);
#endif
}

static inline int16_t cosfix(int16_t degrees) {
#ifdef FIX88_CLASSIC
    int16_t sine;
    int16_t cosine;
    SinCos(degrees, &sine, &cosine);
    return cosine;
#else
    return fix8_cosd(degrees);
#endif
}

#undef FIX88_CHOOSE

#endif
