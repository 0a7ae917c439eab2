/* The jobs of jobs.tsv in careful integer C. The benchmark writes the tables, and checks that each
 * function keeps to its job's tolerance. */
#include <avr/pgmspace.h>
#include <stdint.h>

extern const int16_t thermistor_words[] PROGMEM;
extern const uint8_t gamma_words[] PROGMEM;

/* A product of 16 by 16 bits, rounded to its high half, needs no shift. */
static inline int16_t high_half(int32_t product) {
    return (int16_t)((product + 0x8000) >> 16);
}

uint16_t millivolts_by_hand(uint16_t x) {
    return 5 * x - ((x * 29) >> 8);
}

int16_t fahrenheit_by_hand(int16_t x) {
    return (int16_t)(2 * x - high_half((int32_t)x * 13107) + 512);
}

uint16_t tenth_by_hand(uint16_t x) {
    return x / 10;
}

uint8_t blend_by_hand(uint8_t a, uint8_t b, uint8_t t) {
    return (((uint16_t)a << 8) + (uint16_t)b * t - (uint16_t)a * t) >> 8;
}

uint8_t gray_by_hand(uint8_t r, uint8_t g, uint8_t b) {
    return (77U * r + 150U * g + 29U * b + 128) >> 8;
}

int16_t rotate_by_hand(int16_t x, int16_t y) {
    const int32_t half_of_y = (int32_t)y * 32768;
    return (int16_t)(x - high_half((int32_t)x * 8780 + half_of_y));
}

/* Horner's steps run at 2^17, 2^16, 2^15 and 2^14. */
int16_t cubic_by_hand(int16_t x) {
    const int16_t inner = (int16_t)(high_half((int32_t)x * 39322) - 8192);
    const int16_t middle = (int16_t)(high_half((int32_t)x * inner) + 8192);
    return (int16_t)(high_half((int32_t)x * middle) + 8192);
}

/* The table has every second reading. */
int16_t thermistor_by_hand(uint16_t x) {
    const int16_t *entry = &thermistor_words[(x - 100) >> 1];
    const int16_t below = (int16_t)pgm_read_word(entry);
    if ((x & 1) == 0) {
        return below;
    }
    return (int16_t)(below + (((int16_t)pgm_read_word(entry + 1) - below) >> 1));
}

uint8_t gamma_by_hand(uint8_t x) {
    return pgm_read_byte(&gamma_words[x]);
}
