/* The short cut for numbers in their commonest spelling, which is most of the converters' speed.
 * It leaves whatever else it meets to values.c. */
#ifndef READERS_SHORTCUT_H
#define READERS_SHORTCUT_H

#include "cli/convert/readers/scanner.h"
#include "cli/convert/readers/words.h"

/* Hands on `in->last`, whose decimal or word is set. */
static inline bool hand_on(reading *in, slice text) {
    in->last.text = text.text;
    in->last.length = text.length;
    in->last.line = in->line;
    in->count++;
    return in->take(in->context, &in->last, in->error) || fail_here(in, text);
}

/* False while every number must be weighed, changed or checked for its unit. */
static inline bool allows_plain_numbers(const reading *in) {
    return in->pass == PASS_REAL && in->scale == 0 && in->unit.text[0] == '\0' &&
           in->layout->mark != MARK_COMMA;
}

static inline const char *scan_digits(const char *at, uint64_t *value) {
    *value = 0;
    for (unsigned digit; (digit = (uint8_t)*at - (unsigned)'0') < 10; at++) {
        *value = *value * 10 + digit;
    }
    return at;
}

static inline const char *scan_short_decimal(reading *in, const char *at) {
    static const uint32_t to_billionths[SHORT_DIGITS + 1] = {
        1000000000, 100000000, 10000000, 1000000, 100000, 10000, 1000, 100, 10, 1};
    number_read *number = &in->last;
    const bool negative = *at == '-';
    const char *digits = at + negative;
    uint64_t whole;
    uint64_t fraction;
    const char *point = scan_digits(digits, &whole);
    const char *places = point + (*point == '.');
    const char *end = scan_digits(places, &fraction);
    const size_t whole_digits = (size_t)(point - digits);
    const size_t fraction_digits = (size_t)(end - places);
    if (whole_digits - 1 >= SHORT_DIGITS || (in->has_octal && *digits == '0' && whole_digits > 1)) {
        return NULL;
    }
    number->is_short = fraction_digits <= SHORT_DIGITS && (*end | 0x20) != 'e';
    if (!number->is_short) {
        return at + fx_scan_decimal(at, strnlen(at, 64), &number->decimal);
    }
    number->decimal = (fx_decimal){digits, places, whole_digits, fraction_digits, 0, negative};
    number->whole = (uint32_t)whole;
    number->billionths = (uint32_t)fraction * to_billionths[fraction_digits];
    return end;
}

static inline const char *scan_plain_word(reading *in, const char *at) {
    const bool has_prefix = at[0] == '0' && at[1] == 'x';
    const unsigned radix = has_prefix ? 16 : radix_of(in);
    const bool negative = *at == '-' && radix == 10;
    const char *digits = at + (has_prefix ? 2 : negative);
    raw_number raw;
    const size_t length = scan_raw_digits(digits, radix == 2 ? FX_MAX_WIDTH : 12, radix, &raw);
    raw.negative = negative;
    /* What may contradict the radix, earn a note or be a group of bits takes the long way. */
    const bool is_usual = radix == 10
                              ? (*digits != '0' || length == 1) && !in->layout->is_mostly_prefixed
                              : radix == 16 || length == in->format.width;
    const bool is_word = length > 0 && is_usual &&
                         word_from_raw(in->format, raw, at, length, &in->last.word, in->error);
    return is_word ? digits + length : NULL;
}

/* Sets `in->last` to the number that starts the text, and returns its end; or NULL. The caller
 * must see that a separator follows. */
static inline const char *scan_plain_number(reading *in, const char *at) {
    return in->settings->wants_words ? scan_plain_word(in, at) : scan_short_decimal(in, at);
}

/* Takes numbers for as long as the separator follows each, and returns how many. */
static inline uint64_t take_plain_numbers(reading *in, char separator) {
    const uint64_t before = in->count;
    while (has_text(in)) {
        const char *at = skip_blanks(in->at);
        const char *end = scan_plain_number(in, at);
        /* After a blank there may be a unit. */
        const bool is_ended =
            end != NULL && *end == separator &&
            (separator > ' ' || separator == '\n' || starts_like_number(skip_blanks(end)));
        if (!is_ended || !hand_on(in, between(at, end))) {
            break;
        }
        in->at = end + 1;
        in->line += separator == '\n';
    }
    return in->count - before;
}

#endif
