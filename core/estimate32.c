#include "estimate.h"

typedef uint32_t real;
#define REAL_BITS 32
#define PRODUCT_ERROR 3
#define ESTIMATOR(name) fx_##name##32

#define shift_right fx_shift_right
#define low_bits fx_low_bits

static real times(real a, real b) {
    return fx_high_product(a, b);
}

static real twice_ratio(real a, real b) {
    if (!FX_BYTE_MACHINE) {
        return (real)(((uint64_t)a << 33) / b);
    }
    real quotient = 0;
    a <<= 1;
    for (uint8_t step = 32; step > 0; step--) {
        a <<= 1;
        quotient <<= 1;
        if (a >= b) {
            a -= b;
            quotient |= 1;
        }
    }
    return quotient;
}

#include "constants32.inc"
#include "estimate.inc"
