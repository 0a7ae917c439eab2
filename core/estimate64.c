#include "estimate.h"

typedef uint64_t real;
#define REAL_BITS 64
#define PRODUCT_ERROR 6
#define ESTIMATOR(name) fx_##name##64

static real shift_right(real a, uint8_t count) {
    return a >> count;
}

static real low_bits(uint8_t count) {
    return ((real)1 << count) - 1;
}

static real times(real a, real b) {
    const uint32_t a_high = fx_high_half(a);
    const uint32_t b_high = fx_high_half(b);
    const uint32_t first = fx_high_product(a_high, (uint32_t)b);
    const uint32_t second = fx_high_product(b_high, (uint32_t)a);
    return (real)a_high * b_high + first + second;
}

/* In halves, which an AVR keeps in registers. */
static real twice_ratio(real a, real b) {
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

#include "constants64.inc"
#include "estimate.inc"
