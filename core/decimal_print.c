/* A word to decimal text. Every binary fraction ends, so nothing is rounded.
 * The loops run as often as the format says, whatever the value, so that their ends are foreseen.
 */
#include "exact.h"

static char *put_whole(char *text, uint32_t whole, uint8_t bits) {
    char digits[10];
    uint8_t count = 0;
    do {
        digits[count++] = (char)(whole % 10);
        whole /= 10;
    } while (count * 10 <= bits * 3); /* a bit is just over 0.3 digits */
    bool has_begun = false;
    while (--count > 0) {
        has_begun |= digits[count] != 0;
        *text = (char)('0' + digits[count]);
        text += has_begun;
    }
    *text = (char)('0' + digits[0]);
    return text + 1;
}

size_t fx_to_decimal(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    const uint32_t negative = word >> (format.width - 1) & format.is_signed;
    const uint32_t magnitude = ((word ^ (0 - negative)) + negative) & fx_low_bits(format.width);
    const uint64_t scaled = (uint64_t)magnitude << (32 - format.fraction_bits);

    *text = '-';
    char *end = put_whole(text + negative, (uint32_t)(scaled >> 32),
                          (uint8_t)(format.width - format.fraction_bits));
    uint32_t fraction = (uint32_t)scaled;
    *end = '.';
    end += fraction != 0;
    for (uint8_t i = 0; i < format.fraction_bits; i++) {
        const uint64_t tenfold = (uint64_t)fraction * 10;
        *end = (char)('0' + (tenfold >> 32));
        end += fraction != 0;
        fraction = (uint32_t)tenfold;
    }
    *end = '\0';
    return (size_t)(end - text);
}
