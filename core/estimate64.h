/* Inside the core: the estimates in 64 bits. A source file takes one precision only. */
#ifndef FIXCORE_ESTIMATE64_H
#define FIXCORE_ESTIMATE64_H

#include "estimate.h"

typedef uint64_t real;
#define REAL_BITS 64
#define PRODUCT_ERROR 6
#define AT_PRECISION(name) fx_##name##64

FX_INLINE real shift_right(real a, uint8_t count) {
    return a >> count;
}

FX_INLINE real low_bits(uint8_t count) {
    return ((real)1 << count) - 1;
}

/* Reading 64 bits of flash at once crashes avr-gcc 5.4 under -O3 or -fno-split-wide-types. */
FX_INLINE real read_term(const FX_ROM real *address) {
    typedef union {
        real whole;
        uint32_t halves[2];
    } little_endian;
    const FX_ROM little_endian *term = (const FX_ROM little_endian *)address;
    return FX_BYTE_MACHINE ? fx_join_halves(term->halves[1], term->halves[0]) : *address;
}

FX_INLINE real times_inline(real a, real b) {
    const uint32_t a_high = fx_high_half(a);
    const uint32_t b_high = fx_high_half(b);
    const uint32_t first = fx_high_product(a_high, (uint32_t)b);
    const uint32_t cross = first + fx_high_product(b_high, (uint32_t)a);
    return (real)a_high * b_high + fx_join_halves(cross < first, cross);
}

/* An AVR has no room for it inline. */
real fx_times64(real a, real b);

FX_INLINE real times(real a, real b) {
    return FX_BYTE_MACHINE ? fx_times64(a, b) : times_inline(a, b);
}

#include "constants64.inc"
#include "estimate.inc"

#endif
