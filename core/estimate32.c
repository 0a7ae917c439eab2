/* What the estimates in 32 bits call, so that a program has it once. */
#include "estimate32.h"

real fx_twice_ratio32(real a, real b) {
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

real fx_odd_polynomial32(const FX_ROM real *terms, uint8_t count, real x, bool alternating) {
    return times(x, polynomial(terms, count, times(x, x), alternating));
}
