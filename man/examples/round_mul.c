/* A 16.16 product, rounded to nearest. The C is right, but avr-gcc 5.4 miscompiles it at -Os. */
#include <stdint.h>

int32_t round_mul(int32_t a, int32_t b) {
    const int64_t product = (int64_t)a * b;
    const int32_t rounded_down = (int32_t)(product >> 16);
    return rounded_down + (int32_t)((product & 0x8000) >> 15);
}
