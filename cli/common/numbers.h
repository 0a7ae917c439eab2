/* Numbers as users write them, to words: decimals, raw words, and words of other formats. */
#ifndef COMMON_NUMBERS_H
#define COMMON_NUMBERS_H

#include "cli/common/arithmetic.h"

enum {
    LONGEST_NUMBER = 4096, /* characters */
    LONGEST_LINE = 1024 * 1024
};

/* Fails with STATUS_INPUT, naming the limit, if a number of this length is over it. */
bool check_number_length(size_t length, problem *error);

/* The format nearest to the user's own that holds the decimal: as wide if it can be, else wider. */
bool find_holding_format(fx_mode mode, const fx_decimal *decimal, fx_format *format);
/* Always false. The message names the range, and a format that holds the decimal. */
bool fail_out_of_range(const arithmetic *rules, const fx_decimal *decimal, const char *text,
                       size_t length, problem *error);

/* True if a number that had this result is an error, rather than wrapped or saturated. */
static inline bool refuses_number(const arithmetic *rules, fx_result result) {
    return (result.flags & FX_OVERFLOW) != 0 &&
           (rules->overflow == OVERFLOW_DEFAULT || rules->overflow == OVERFLOW_ERROR);
}

/* `text` is how the user wrote the decimal, for the message. */
static inline bool word_from_decimal(const arithmetic *rules, const fx_decimal *decimal,
                                     const char *text, size_t length, fx_result *result,
                                     problem *error) {
    *result = fx_from_decimal(&rules->mode, decimal);
    return !refuses_number(rules, *result) ||
           fail_out_of_range(rules, decimal, text, length, error);
}

/* A word of another format, converted as its decimal would be. */
bool word_from_format(const arithmetic *rules, fx_format from, fx_word word, fx_result *result,
                      problem *error);

/* A raw word as it was written, before any format is applied. */
typedef struct {
    uint64_t magnitude;
    bool negative;
    bool huge; /* more than 64 bits */
} raw_number;

/* As fx_scan_decimal, but an underscore may stand between two digits. Such a decimal is copied
 * without them to `digits`, and points there. That needs room for `length` characters, or for
 * LONGEST_NUMBER + 1 if that is less: a longer number is cut short. */
size_t scan_decimal(const char *text, size_t length, char *digits, fx_decimal *decimal);

/* Reads digits of a base up to 16, with no sign or prefix. An underscore may stand between two of
 * them. Returns the number of characters that they take up. */
size_t scan_raw_digits(const char *text, size_t length, unsigned base, raw_number *number);

/* Takes a word's signed or unsigned reading, or a negative word of a signed format that was
 * sign-extended to 8, 16, 32 or 64 bits. Anything wider fails with STATUS_ARITHMETIC. */
bool word_from_raw(fx_format format, raw_number number, const char *text, size_t length,
                   fx_word *word, problem *error);

#endif
