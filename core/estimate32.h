/* Inside the core: the estimates in 32 bits. A source file takes one precision only. */
#ifndef FIXCORE_ESTIMATE32_H
#define FIXCORE_ESTIMATE32_H

#include "estimate.h"

typedef uint32_t real;
#define REAL_BITS 32
#define PRODUCT_ERROR 3
#define AT_PRECISION(name) fx_##name##32

#define shift_right fx_shift_right
#define low_bits fx_low_bits

FX_INLINE real read_term(const FX_ROM real *address) {
    return *address;
}

FX_INLINE real times(real a, real b) {
    return fx_high_product(a, b);
}

#include "constants32.inc"
#include "estimate.inc"

#endif
