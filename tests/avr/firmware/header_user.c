/* A firmware that is both C and C++. */
#include "fixavr.h"

volatile int16_t word;

int main(void) {
    char text[FIX_TOA_SIZE];
    int16_t sine;
    int16_t cosine;
    fix8_sincos_cordic(fix8_div(word, fix12_mul_round_sat(word, word)), &sine, &cosine);
    word =
        fixword_s16_from_s32_round_sat(q16_16_mul(fixword_s32_from_s16(sine, 8, 16), word), 16, 8);
    return *fix15_toa(fix3_add_sat(sine, cosine), text);
}
