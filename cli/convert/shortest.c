#include "cli/convert/shortest.h"

#include "cli/common/word_text.h"

/* How far a decimal's magnitude may lie to one side of the word's. */
typedef struct {
    uint8_t halves; /* of an LSB */
    bool takes_end;
} reach;

typedef struct {
    reach below, above;
} interval;

static interval interval_of(uint8_t rounding, bool negative, bool is_even) {
    const interval toward_zero = {{0, true}, {2, false}};
    const interval away = {{2, false}, {0, true}};
    switch (rounding) {
    case FX_ROUND_FLOOR:
        return negative ? away : toward_zero;
    case FX_ROUND_CEIL:
        return negative ? toward_zero : away;
    case FX_ROUND_HALF_UP:
        return (interval){{1, !negative}, {1, negative}};
    case FX_ROUND_HALF_AWAY:
        return (interval){{1, true}, {1, false}};
    case FX_ROUND_HALF_EVEN:
        return (interval){{1, is_even}, {1, is_even}};
    default:
        return toward_zero;
    }
}

static bool is_within(reach side, uint64_t distance, uint64_t lsb) {
    return 2 * distance < side.halves * lsb + side.takes_end;
}

/* Writes digits until cutting there, or adding one to the last, lands in the word's interval.
 * That last digit is never a 9 to carry from: the digit before it would have done. */
size_t write_shortest(const fx_mode *mode, fx_word word, char text[FX_DECIMAL_SIZE]) {
    const int64_t raw = fx_raw(mode->format, word);
    const uint64_t magnitude = (uint64_t)(raw < 0 ? -raw : raw);
    const interval allowed = interval_of(mode->rounding, raw < 0, magnitude % 2 == 0);
    const unsigned bits = mode->format.fraction_bits;
    const uint64_t one = UINT64_C(1) << bits;
    uint64_t rest = magnitude & (one - 1);
    uint64_t lsb = 1;

    text[0] = '-';
    char whole[FX_DECIMAL_SIZE];
    size_t length = write_raw((fx_format){.width = 32}, (fx_word)(magnitude >> bits), whole);
    for (size_t i = 0; i < length; i++) {
        text[i + (raw < 0)] = whole[i];
    }
    length += raw < 0;
    text[length] = '.';
    length += rest != 0;
    /* Whole numbers are words themselves, so none will do for a word with a fraction. */
    while (rest != 0) {
        const uint64_t digit = rest * 10 >> bits;
        rest = rest * 10 & (one - 1);
        lsb *= 10;
        const bool may_cut = is_within(allowed.below, rest, lsb);
        const bool may_raise = rest != 0 && is_within(allowed.above, one - rest, lsb);
        const bool raises = may_raise && (!may_cut || 2 * rest + digit % 2 > one);
        text[length++] = (char)('0' + digit + raises);
        rest = may_cut || may_raise ? 0 : rest;
    }
    text[length] = '\0';
    return length;
}
