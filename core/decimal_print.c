/* A word to decimal text. Every binary fraction ends, so nothing is rounded. */
#include "exact.h"

static char *put_whole(char *text, uint32_t whole) {
    char *end = text + 1;
    for (uint32_t rest = whole; rest >= 10; rest /= 10) {
        end++;
    }
    for (char *digit = end; digit > text; whole /= 10) {
        *--digit = (char)('0' + whole % 10);
    }
    return end;
}

size_t fx_to_decimal(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    const fx_exact value = fx_unpack(format, word);
    const uint64_t scaled = (uint64_t)value.magnitude << (32 - format.fraction_bits);
    char *end = text;

    *end = '-';
    end = put_whole(end + value.negative, (uint32_t)(scaled >> 32));
    uint32_t fraction = (uint32_t)scaled;
    *end = '.';
    end += fraction != 0;
    while (fraction != 0) {
        const uint64_t tenfold = (uint64_t)fraction * 10;
        *end++ = (char)('0' + (tenfold >> 32));
        fraction = (uint32_t)tenfold;
    }
    *end = '\0';
    return (size_t)(end - text);
}
