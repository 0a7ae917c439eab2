/* Decimal text to a word, exactly, however many digits it has. */
#include "exact.h"

static inline size_t count_digits(const char *text, size_t start, size_t length) {
    size_t end = start;
    while (end < length && text[end] >= '0' && text[end] <= '9') {
        end++;
    }
    return end - start;
}

static size_t scan_sign(const char *text, size_t at, size_t length, bool *negative) {
    /* Signs come at random, so no branch depends on one. */
    const char sign = (char)(at < length ? text[at] : '\0');
    *negative = sign == '-';
    return at + (size_t)(sign == '-') + (size_t)(sign == '+');
}

static size_t scan_exponent(const char *text, size_t at, size_t length, int32_t *exponent) {
    *exponent = 0;
    if (at == length || (text[at] != 'e' && text[at] != 'E')) {
        return at;
    }
    bool negative;
    const size_t start = scan_sign(text, at + 1, length, &negative);
    const size_t digits = count_digits(text, start, length);
    int32_t size = 0;
    for (size_t i = start; i < start + digits; i++) {
        size = size * 10 + (text[i] - '0');
        size = size < FX_EXPONENT_LIMIT ? size : FX_EXPONENT_LIMIT;
    }
    *exponent = negative ? -size : size;
    return digits > 0 ? start + digits : at;
}

size_t fx_scan_decimal(const char *text, size_t length, fx_decimal *decimal) {
    size_t at = scan_sign(text, 0, length, &decimal->negative);
    decimal->whole = text + at;
    decimal->whole_digits = count_digits(text, at, length);
    at += decimal->whole_digits;
    at += at < length && text[at] == '.';
    decimal->fraction = text + at;
    decimal->fraction_digits = count_digits(text, at, length);
    if (decimal->whole_digits + decimal->fraction_digits == 0) {
        return 0;
    }
    return scan_exponent(text, at + decimal->fraction_digits, length, &decimal->exponent);
}

/* Digits are taken nine at a time. Half an LSB has at most 33 decimals, so four groups decide. */
enum {
    GROUP = 9,
    MOST_GROUPS = 4
};

static const uint32_t powers_of_ten[GROUP + 1] = {1,      10,      100,      1000,      10000,
                                                  100000, 1000000, 10000000, 100000000, 1000000000};

static inline uint32_t append_digits(uint32_t value, const char *digits, int32_t from, int32_t to) {
    for (int32_t i = from; i < to; i++) {
        value = value * 10 + (uint8_t)(digits[i] - '0');
    }
    return value;
}

static inline int32_t least(int32_t a, int32_t b) {
    return a < b ? a : b;
}

/* The number that up to nine digits make. They count from the first, and zeros lie all around. */
static inline uint32_t digits_between(const fx_decimal *decimal, int32_t from, int32_t to) {
    const int32_t split = (int32_t)decimal->whole_digits;
    const int32_t end = least(to, split + (int32_t)decimal->fraction_digits);
    uint32_t value = append_digits(0, decimal->whole, from > 0 ? from : 0, least(end, split));
    value = append_digits(value, decimal->fraction, from > split ? from - split : 0, end - split);
    return value * powers_of_ten[least(to - end, GROUP)];
}

/* The digits before the point. 10^32 is 0 in 32 bits, so more zeros than that change nothing. */
static fx_exact whole_part(const fx_decimal *decimal, int32_t point, int32_t digits) {
    const int32_t end = least(point, digits + 32);
    fx_exact value = {digits_between(decimal, 0, least(end, GROUP)), FX_REST_NONE,
                      decimal->negative, false};
    for (int32_t i = GROUP; i < end; i++) {
        const uint64_t next = (uint64_t)value.magnitude * 10 + digits_between(decimal, i, i + 1);
        value.magnitude = (uint32_t)next;
        value.huge |= next > UINT32_MAX;
    }
    return value;
}

static bool has_more_digits(const fx_decimal *decimal, int32_t from, int32_t digits) {
    for (int32_t i = from > 0 ? from : 0; i < digits; i += GROUP) {
        if (digits_between(decimal, i, i + GROUP) != 0) {
            return true;
        }
    }
    return false;
}

/* Horner's rule from the last group, in half LSB. Dropping each remainder leaves the floor right,
 * as floor((floor(x) + k) / n) = floor((x + k) / n) for a whole k. */
static inline uint64_t prepend_group(uint64_t halves, uint32_t group, uint8_t fraction_bits,
                                     bool *inexact) {
    const uint64_t scaled = halves + ((uint64_t)group << (fraction_bits + 1));
    *inexact |= scaled % powers_of_ten[GROUP] != 0;
    return scaled / powers_of_ten[GROUP];
}

static inline fx_exact join(fx_exact whole, uint64_t halves, bool inexact, uint8_t fraction_bits) {
    fx_exact value = fx_scale_up(whole, fraction_bits);
    value.magnitude |= (uint32_t)(halves >> 1);
    value.rest = (uint8_t)((halves & 1) << 1 | inexact);
    return value;
}

static inline fx_result settle(const fx_mode *mode, fx_exact value) {
    const fx_format format = mode->format;
    const uint32_t highest = fx_low_bits((uint8_t)(format.width - format.is_signed));
    /* Well inside the range there are no flags, and the sign needs no branch. */
    if (value.huge || value.magnitude - 1 >= highest - 1 || value.negative > format.is_signed) {
        return fx_settle(format, value, mode->rounding, mode->saturate);
    }
    const uint32_t sign = 0 - (uint32_t)value.negative;
    if (mode->rounding != FX_ROUND_DEFAULT) {
        value.magnitude += fx_rounds_away_from_zero(value, mode->rounding);
    }
    return fx_plain(((value.magnitude ^ sign) - sign) & fx_low_bits(format.width));
}

static fx_result from_any_decimal(const fx_mode *mode, const fx_decimal *decimal) {
    const uint8_t bits = mode->format.fraction_bits;
    const int32_t digits = (int32_t)(decimal->whole_digits + decimal->fraction_digits);
    const int32_t point = (int32_t)decimal->whole_digits + decimal->exponent;
    const int32_t groups = least((digits - point + GROUP - 1) / GROUP, MOST_GROUPS);
    bool inexact = has_more_digits(decimal, point + GROUP * MOST_GROUPS, digits);
    uint64_t halves = 0;
    for (int32_t end = point + groups * GROUP; end > point; end -= GROUP) {
        halves = prepend_group(halves, digits_between(decimal, end - GROUP, end), bits, &inexact);
    }
    return settle(mode, join(whole_part(decimal, point, digits), halves, inexact, bits));
}

fx_result fx_from_decimal(const fx_mode *mode, const fx_decimal *decimal) {
    if (decimal->exponent != 0 || decimal->whole_digits > GROUP ||
        decimal->fraction_digits > GROUP) {
        return from_any_decimal(mode, decimal);
    }
    const uint8_t bits = mode->format.fraction_bits;
    const int32_t places = (int32_t)decimal->fraction_digits;
    const fx_exact whole = {append_digits(0, decimal->whole, 0, (int32_t)decimal->whole_digits),
                            FX_REST_NONE, decimal->negative, false};
    const uint32_t group =
        append_digits(0, decimal->fraction, 0, places) * powers_of_ten[GROUP - places];
    bool inexact = false;
    const uint64_t halves = prepend_group(0, group, bits, &inexact);
    return settle(mode, join(whole, halves, inexact, bits));
}
