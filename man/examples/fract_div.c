/* avr-gcc's own 1.15 division, for `check` to look at. */
#include <stdint.h>

typedef union {
    int16_t word;
    _Fract value;
} fract;

int16_t fract_div(int16_t a, int16_t b) {
    const fract quotient = {.value = (fract){a}.value / (fract){b}.value};
    return quotient.word;
}
