/* What the estimates in 64 bits call, so that a program has it once. */
#include "estimate64.h"

real fx_times64(real a, real b) {
    return times_inline(a, b);
}

/* In halves, which an AVR keeps in registers. */
real fx_twice_ratio64(real a, real b) {
    const uint32_t b_high = fx_high_half(b);
    const uint32_t b_low = (uint32_t)b;
    uint32_t high = fx_high_half(a << 1);
    uint32_t low = (uint32_t)a << 1;
    real quotient = 0;
    for (uint8_t bytes = 8; bytes > 0; bytes--) {
        uint8_t byte = 0;
        for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
            high = high << 1 | low >> 31;
            low <<= 1;
            if (high > b_high || (high == b_high && low >= b_low)) {
                high -= b_high + (low < b_low);
                low -= b_low;
                byte |= bit;
            }
        }
        quotient = quotient << 8 | byte;
    }
    return quotient;
}

real fx_odd_polynomial64(const FX_ROM real *terms, uint8_t count, real x, bool alternating) {
    return times(x, polynomial(terms, count, times(x, x), alternating));
}
