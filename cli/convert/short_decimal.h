/* Converts a decimal of up to nine digits on each side of its point, in a few instructions. */
#ifndef CONVERT_SHORT_DECIMAL_H
#define CONVERT_SHORT_DECIMAL_H

#include "cli/convert/readers/reader.h"

enum {
    BILLION = 1000000000
};

/* Each pair is for a positive and a negative number. */
typedef struct {
    uint64_t bias[2]; /* rounding adds so many billionths of an LSB to the magnitude, and cuts */
    uint64_t limit[2];
    fx_word mask;
    unsigned fraction_bits;
    bool ties_to_even;
} short_conversion;

static inline short_conversion plan_short_conversion(const fx_mode *mode) {
    static const uint32_t biases[FX_ROUND_HALF_EVEN + 1][2] = {
        [FX_ROUND_FLOOR] = {0, BILLION - 1},
        [FX_ROUND_CEIL] = {BILLION - 1, 0},
        [FX_ROUND_HALF_UP] = {BILLION / 2, BILLION / 2 - 1},
        [FX_ROUND_HALF_AWAY] = {BILLION / 2, BILLION / 2},
        [FX_ROUND_HALF_EVEN] = {BILLION / 2, BILLION / 2}};
    return (short_conversion){{biases[mode->rounding][0], biases[mode->rounding][1]},
                              {fx_highest(mode->format), fx_lowest(mode->format)},
                              fx_word_mask(mode->format),
                              mode->format.fraction_bits,
                              mode->rounding == FX_ROUND_HALF_EVEN};
}

/* False if the number is not short, or does not fit. */
static inline bool convert_short_decimal(const short_conversion *plan, const number_read *number,
                                         fx_word *word) {
    const bool negative = number->decimal.negative;
    const uint64_t scaled =
        ((uint64_t)number->billionths << plan->fraction_bits) + plan->bias[negative];
    uint64_t magnitude = ((uint64_t)number->whole << plan->fraction_bits) + scaled / BILLION;
    if (plan->ties_to_even && scaled % BILLION == 0) {
        magnitude &= ~UINT64_C(1);
    }
    const fx_word sign = 0 - (fx_word)negative;
    *word = (((fx_word)magnitude ^ sign) - sign) & plan->mask;
    return number->is_short && magnitude <= plan->limit[negative];
}

#endif
