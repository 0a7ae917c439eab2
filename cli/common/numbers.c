#include "cli/common/numbers.h"

#include <string.h>

#include "cli/common/characters.h"
#include "cli/common/formats.h"
#include "cli/common/word_text.h"

bool check_number_length(size_t length, problem *error) {
    return length <= LONGEST_NUMBER ||
           FAIL(error, STATUS_INPUT, "this number is longer than the limit of %d characters",
                LONGEST_NUMBER);
}

static int next_usual_width(int width) {
    int usual = 8;
    while (usual <= width) {
        usual *= 2;
    }
    return usual;
}

bool find_holding_format(fx_mode mode, const fx_decimal *decimal, fx_format *format) {
    const int most_fraction_bits = mode.format.fraction_bits;
    mode.format.is_signed |= decimal->negative;
    for (int width = mode.format.width; width <= FX_MAX_WIDTH; width = next_usual_width(width)) {
        mode.format.width = (uint8_t)width;
        for (int bits = most_fraction_bits; bits >= 0; bits--) {
            mode.format.fraction_bits = (uint8_t)bits;
            if ((fx_from_decimal(&mode, decimal).flags & FX_OVERFLOW) == 0) {
                *format = mode.format;
                return true;
            }
        }
    }
    *format = mode.format = (fx_format){.width = FX_MAX_WIDTH};
    return (fx_from_decimal(&mode, decimal).flags & FX_OVERFLOW) == 0;
}

bool fail_out_of_range(const arithmetic *rules, const fx_decimal *decimal, const char *text,
                       size_t length, problem *error) {
    const fx_format format = rules->mode.format;
    fx_mode truncating = rules->mode;
    truncating.rounding = FX_ROUND_ZERO;
    const bool by_rounding = (fx_from_decimal(&truncating, decimal).flags & FX_OVERFLOW) == 0;

    problem_set(error, STATUS_ARITHMETIC, "%s does not fit %s%s, whose range is %s",
                excerpt_of(text, length).text, name_of_format(format).text,
                by_rounding ? " once rounded" : "", range_of_format(format).text);
    fx_format holder;
    if (find_holding_format(rules->mode, decimal, &holder)) {
        problem_append(error, "; %s holds it", name_of_format(holder).text);
    } else {
        problem_append(error, "; no format of up to %d bits holds it", FX_MAX_WIDTH);
    }
    return false;
}

bool word_from_format(const arithmetic *rules, fx_format from, fx_word word, fx_result *result,
                      problem *error) {
    *result = fx_convert(&rules->mode, from, word);
    if (!refuses_number(rules, *result)) {
        return true;
    }
    char text[FX_DECIMAL_SIZE];
    const size_t length = fx_to_decimal(from, word, text);
    fx_decimal decimal;
    fx_scan_decimal(text, length, &decimal);
    return fail_out_of_range(rules, &decimal, text, length, error);
}

/* Over 15 for what is no digit. By a table, as letters and digits come at random. */
static unsigned digit_value(char character) {
    static const uint8_t plus_one[UINT8_MAX + 1] = {
        ['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['A'] = 11,
        12,        13, 14, 15, 16, ['a'] = 11, 12, 13, 14, 15, 16};
    return plus_one[(uint8_t)character] - 1U;
}

static bool separates_digits(const char *text, size_t length, size_t at, unsigned base) {
    return text[at] == '_' && at > 0 && at + 1 < length && digit_value(text[at - 1]) < base &&
           digit_value(text[at + 1]) < base;
}

size_t scan_decimal(const char *text, size_t length, char *digits, fx_decimal *decimal) {
    const size_t plain = fx_scan_decimal(text, length, decimal);
    if (plain == 0 || plain == length || !separates_digits(text, length, plain, 10)) {
        return plain;
    }
    size_t copied = 0;
    for (size_t at = 0; at < length && at <= LONGEST_NUMBER; at++) {
        if (is_digit(text[at]) || (text[at] != '\0' && strchr("+-.eE", text[at]) != NULL)) {
            digits[copied++] = text[at];
        } else if (!separates_digits(text, length, at, 10)) {
            break;
        }
    }
    size_t end = 0;
    for (size_t left = fx_scan_decimal(digits, copied, decimal); left > 0; end++) {
        left -= text[end] != '_';
    }
    return end;
}

size_t scan_raw_digits(const char *text, size_t length, unsigned base, raw_number *number) {
    uint64_t magnitude = 0;
    bool huge = false;
    size_t count = 0;
    for (; count < length; count++) {
        if (digit_value(text[count]) >= base) {
            if (!separates_digits(text, length, count, base)) {
                break;
            }
            continue;
        }
        huge |= __builtin_mul_overflow(magnitude, base, &magnitude);
        huge |= __builtin_add_overflow(magnitude, digit_value(text[count]), &magnitude);
    }
    *number = (raw_number){.magnitude = magnitude, .huge = huge};
    return count;
}

static bool raw_fits(fx_format format, raw_number number) {
    if (number.huge) {
        return false;
    }
    if (number.negative) {
        return number.magnitude <= fx_lowest(format);
    }
    if (number.magnitude <= fx_word_mask(format)) {
        return true;
    }
    const uint64_t filled = number.magnitude | fx_highest(format);
    return format.is_signed && (filled == UINT8_MAX || filled == UINT16_MAX ||
                                filled == UINT32_MAX || filled == UINT64_MAX);
}

bool word_from_raw(fx_format format, raw_number number, const char *text, size_t length,
                   fx_word *word, problem *error) {
    /* Most words fit whatever their sign, which comes at random and so is not branched on. */
    const uint64_t half = UINT64_C(1) << (format.width - 1);
    const bool surely_fits = !number.huge & (number.magnitude < half) & format.is_signed;
    if (!surely_fits && !raw_fits(format, number)) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "the raw word %s is too wide for %s, whose words have %d bits (%s to %s)",
                    excerpt_of(text, length).text, name_of_format(format).text, format.width,
                    raw_of(format, fx_lowest(format)).text,
                    raw_of(format, fx_highest(format)).text);
    }
    const uint64_t sign = 0 - (uint64_t)number.negative;
    *word = (fx_word)(((number.magnitude ^ sign) - sign) & (2 * half - 1));
    return true;
}
