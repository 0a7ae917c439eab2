/* Decimal text to a word, exactly, however many digits it has. */
#include "exact.h"

static size_t count_digits(const char *text, size_t start, size_t length) {
    size_t end = start;
    while (end < length && text[end] >= '0' && text[end] <= '9') {
        end++;
    }
    return end - start;
}

static size_t scan_sign(const char *text, size_t at, size_t length, bool *negative) {
    *negative = at < length && text[at] == '-';
    return at + (*negative || (at < length && text[at] == '+'));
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

static uint8_t digit_at(const fx_decimal *decimal, int32_t index) {
    const size_t i = (size_t)index;
    const char *digit = i < decimal->whole_digits ? decimal->whole + i
                                                  : decimal->fraction + (i - decimal->whole_digits);
    return (uint8_t)(*digit - '0');
}

/* The digits before the point. 10^32 is 0 in 32 bits, so more zeros than that change nothing. */
static fx_exact whole_part(const fx_decimal *decimal, int32_t point, int32_t digits) {
    fx_exact value = {0, FX_REST_NONE, decimal->negative, false};
    for (int32_t i = 0; i < point && i < digits + 32; i++) {
        const uint64_t next =
            (uint64_t)value.magnitude * 10 + (i < digits ? digit_at(decimal, i) : 0);
        value.magnitude = (uint32_t)next;
        value.huge |= next > UINT32_MAX;
    }
    return value;
}

fx_result fx_from_decimal(const fx_mode *mode, const fx_decimal *decimal) {
    const uint8_t fraction_bits = mode->format.fraction_bits;
    const int32_t digits = (int32_t)(decimal->whole_digits + decimal->fraction_digits);
    const int32_t point = (int32_t)decimal->whole_digits + decimal->exponent;

    /* Horner's rule from the last digit, in half LSB. Dropping each remainder leaves the floor
     * right, as floor((floor(x) + k) / 10) = floor((x + k) / 10) for a whole k. */
    uint64_t halves = 0;
    bool inexact = false;
    for (int32_t i = digits - 1; i >= point && (i >= 0 || halves != 0); i--) {
        const uint64_t tenfold =
            halves + ((uint64_t)(i >= 0 ? digit_at(decimal, i) : 0) << (fraction_bits + 1));
        halves = tenfold / 10;
        inexact |= tenfold != halves * 10;
    }

    fx_exact value = fx_scale_up(whole_part(decimal, point, digits), fraction_bits);
    value.magnitude |= (uint32_t)(halves >> 1);
    value.rest = (uint8_t)((halves & 1) << 1 | inexact);
    return fx_settle(mode->format, value, mode->rounding, mode->saturate);
}
