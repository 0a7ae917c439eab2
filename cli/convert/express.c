#include "cli/convert/express.h"

enum {
    MOST_DIGITS = 9, /* on each side of the point */
    BILLION = 1000000000
};

/* Rounding adds this many billionths of an LSB to the magnitude, and then cuts. */
static uint64_t rounding_bias(uint8_t rounding, bool negative) {
    switch (rounding) {
    case FX_ROUND_FLOOR:
        return negative ? BILLION - 1 : 0;
    case FX_ROUND_CEIL:
        return negative ? 0 : BILLION - 1;
    case FX_ROUND_HALF_UP:
        return BILLION / 2 - negative;
    case FX_ROUND_HALF_AWAY:
    case FX_ROUND_HALF_EVEN:
        return BILLION / 2;
    default:
        return 0;
    }
}

static inline const char *scan_digits(const char *at, uint64_t *value) {
    *value = 0;
    for (unsigned digit; (digit = (uint8_t)*at - (unsigned)'0') < 10; at++) {
        *value = *value * 10 + digit;
    }
    return at;
}

uint64_t convert_plain_lines(const fx_mode *mode, word_output *writer, const char **text,
                             const char *end) {
    static const uint32_t to_billionths[MOST_DIGITS + 1] = {
        BILLION, 100000000, 10000000, 1000000, 100000, 10000, 1000, 100, 10, 1};
    const unsigned bits = mode->format.fraction_bits;
    const uint64_t bias[2] = {rounding_bias(mode->rounding, false),
                              rounding_bias(mode->rounding, true)};
    const uint64_t limit[2] = {fx_highest(mode->format), fx_lowest(mode->format)};
    const fx_word mask = fx_word_mask(mode->format);
    const bool ties_to_even = mode->rounding == FX_ROUND_HALF_EVEN;
    const uint64_t count_before = writer->count;
    const char *line = *text;

    while (line < end) {
        const bool negative = *line == '-';
        uint64_t whole;
        uint64_t fraction;
        const char *point = scan_digits(line + negative, &whole);
        const char *places = point + (*point == '.');
        const char *line_end = scan_digits(places, &fraction);
        if (*line_end != '\n' || (size_t)(point - line - negative - 1) >= MOST_DIGITS ||
            line_end - places > MOST_DIGITS) {
            break;
        }
        const uint64_t scaled =
            (fraction * to_billionths[line_end - places] << bits) + bias[negative];
        uint64_t magnitude = (whole << bits) + scaled / BILLION;
        if (ties_to_even && scaled % BILLION == 0) {
            magnitude &= ~UINT64_C(1);
        }
        if (magnitude > limit[negative]) {
            break;
        }
        const fx_word sign = 0 - (fx_word)negative;
        writer_put(writer, (((fx_word)magnitude ^ sign) - sign) & mask);
        line = line_end + 1;
    }
    *text = line;
    return writer->count - count_before;
}
