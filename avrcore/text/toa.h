/* A word as its exact decimal, with no float and no division. */
#ifndef FIXAVR_TOA_H
#define FIXAVR_TOA_H

#include "fixavr.h"

/* Writes how often `unit` goes into the whole part, and returns what is left. */
static inline uint8_t put_digit(char *digit, uint8_t whole, uint8_t unit) {
    char count = '0';
    for (; whole >= unit; whole -= unit) {
        count++;
    }
    *digit = count;
    return whole;
}

/* Ends the text with a 0.16 fraction's point and digits, if it has any, and a NUL. */
static inline void put_fraction(char *end, uint16_t fraction) {
    if (fraction != 0) {
        *end++ = '.';
    }
    while (fraction != 0) {
        const uint32_t tenfold = (uint32_t)fraction * 10;
        *end++ = (char)('0' + (tenfold >> 16));
        fraction = (uint16_t)tenfold;
    }
    *end = '\0';
}

/* For 8 to 15 fraction bits, where the whole part is a byte. */
static inline char *word_to_text(int16_t word, uint8_t fraction_bits, char *text) {
    char *end = text;
    uint16_t magnitude = (uint16_t)word;
    if (word < 0) {
        *end++ = '-';
        magnitude = 0 - magnitude;
    }
    const uint8_t whole = (uint8_t)(magnitude >> fraction_bits);
    uint8_t rest = whole;
    if (whole >= 100) {
        rest = put_digit(end++, rest, 100);
    }
    if (whole >= 10) {
        rest = put_digit(end++, rest, 10);
    }
    *end++ = (char)('0' + rest);

    put_fraction(end, (uint16_t)(magnitude << (16 - fraction_bits)));
    return text;
}

#endif
