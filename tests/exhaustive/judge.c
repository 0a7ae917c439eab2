#include "tests/exhaustive/judge.h"

#include <math.h>

/* Each loop is compiled once for each value of its flags. */
#define SPECIALISED static inline __attribute__((always_inline))

bool can_judge(const specification *spec) {
    static const reference_op known[] = {REF_ADD,  REF_SUB,  REF_NEG,   REF_ABS, REF_MUL,
                                         REF_DIV,  REF_SQRT, REF_HYPOT, REF_SIN, REF_COS,
                                         REF_EXP2, REF_EXP,  REF_ATAN2, REF_LOG, REF_LOG2};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (known[i] == spec->op) {
            return input_bits(spec) == 32 && spec->row->result.width >= 16 && !spec->is_sincos;
        }
    }
    return false;
}

/* A fit is all ones or all zeros. */
static worst_cycles find_worst(const uint16_t *cycles, const uint16_t *fits, int count) {
    uint16_t fitting = 0;
    uint16_t overflowing = 0;
    for (int i = 0; i < count; i++) {
        const uint16_t if_fitting = cycles[i] & fits[i];
        const uint16_t if_not = cycles[i] ^ if_fitting;
        fitting = if_fitting > fitting ? if_fitting : fitting;
        overflowing = if_not > overflowing ? if_not : overflowing;
    }
    return (worst_cycles){fitting, overflowing};
}

/* A product of words, with its half, needs no more than 32 bits. */
SPECIALISED bool judge_products(const specification *spec, const uint16_t *words, stretch inputs,
                                uint16_t *restrict fits, bool is_signed) {
    const int dropped = spec->row->operands[1].fraction_bits;
    const uint32_t half = spec->row->rounding == FX_ROUND_HALF_UP ? (1U << dropped) / 2 : 0;
    const uint32_t b = (uint32_t)fx_raw(spec->row->operands[1], inputs.high);
    const uint16_t wraps = spec->signature.saturate ? 0 : 0xffff;
    uint32_t product = (uint32_t)fx_raw(spec->row->operands[0], (fx_word)inputs.first) * b + half;
    uint16_t wrong_bits = 0;
    for (int i = 0; i < inputs.count; i++, product += b) {
        const uint32_t value =
            is_signed ? (uint32_t)((int32_t)product >> dropped) : product >> dropped;
        const int16_t low = (int16_t)value;
        const int16_t high = (int16_t)(value >> 16);
        const uint16_t limit = is_signed ? (uint16_t)(high >> 15 ^ 0x7fff) : 0xffff;
        fits[i] = high == (is_signed ? low >> 15 : 0) ? 0xffff : 0;
        wrong_bits |= words[i] ^ ((fits[i] | wraps) != 0 ? (uint16_t)low : limit);
    }
    return wrong_bits == 0;
}

/* A stretch never crosses a change of sign, so its operands rise by one. Returns the first. */
static double list_operands(const specification *spec, stretch inputs, double *a, double *b) {
    const operand_pair first =
        numbered_input(spec, (uint32_t)inputs.high << 16 | (uint32_t)inputs.first);
    const double start = (double)fx_raw(spec->signature.operands[0], first.a);
    for (int i = 0; i < inputs.count; i++) {
        a[i] = start + i;
    }
    *b = (double)fx_raw(spec->signature.operands[1], first.b);
    return start;
}

static void list_words(fx_format format, const row *results, stretch inputs, double *words) {
    const uint16_t *low = results->words + inputs.first;
    const uint16_t *high = format.width == 32 ? results->high_words + inputs.first : low;
    const int32_t sign = format.is_signed ? 0x8000 : 0;
    for (int i = 0; i < inputs.count; i++) {
        words[i] = (high[i] ^ sign) - sign;
    }
    for (int i = 0; format.width == 32 && i < inputs.count; i++) {
        words[i] = words[i] * 65536 + low[i];
    }
}

#define EACH_VALUE(expression)                                                                     \
    for (int i = 0; i < count; i++) {                                                              \
        values[i] = (expression);                                                                  \
    }

/* These are whole numbers below 2^33, so doubles hold them exactly. A quotient that is not whole is
 * at least 2^-16 from a whole number, so a double's rounding cannot take it there. */
static void find_whole_values(const specification *spec, const double *a, double b, int count,
                              double *restrict values) {
    const double one = ldexp(1, spec->row->result.fraction_bits);
    if (spec->op == REF_DIV && b == 0) {
        EACH_VALUE(a[i] * 65536)
    } else if (spec->op == REF_DIV) {
        EACH_VALUE(trunc(a[i] * one / b))
    } else if (spec->op == REF_MUL) {
        EACH_VALUE(a[i] * b)
    } else if (spec->op == REF_ABS) {
        EACH_VALUE(fabs(a[i]))
    } else if (spec->op == REF_NEG) {
        EACH_VALUE(-a[i])
    } else {
        const double addend = spec->op == REF_ADD ? b : -b;
        EACH_VALUE(a[i] + addend)
    }
}

/* A function's word must be nearer than `reach`, with a margin for the error of its true value. */
SPECIALISED bool compare(fx_format format, const double *values, const double *words, int count,
                         double reach, uint16_t *restrict fits, bool saturates) {
    const double lowest = (double)fx_raw(format, fx_lowest(format));
    const double highest = (double)fx_raw(format, fx_highest(format));
    const double range = highest - lowest + 1;
    const double per_range = 1 / range;
    int64_t doubts = 0;
    int64_t wide_fits[LONGEST_STRETCH];
    for (int i = 0; i < count; i++) {
        const double raised = values[i] < lowest ? lowest : values[i];
        const double held = raised > highest ? highest : raised;
        const double wanted =
            saturates ? held : values[i] - range * floor((values[i] - lowest) * per_range);
        doubts |= -(int64_t)(fabs(words[i] - wanted) >= reach - 1e-9 - 1e-14 * fabs(wanted));
        wide_fits[i] = -(int64_t)(fabs(values[i] - held) < 0.5);
    }
    for (int i = 0; i < count; i++) {
        fits[i] = (uint16_t)wide_fits[i];
    }
    return doubts == 0;
}

static bool judge_in_doubles(const specification *spec, const row *results, stretch inputs,
                             uint16_t *fits) {
    const fx_format format = spec->row->result;
    const bool is_function = spec->op >= REF_SQRT;
    double a[LONGEST_STRETCH];
    double b;
    double values[LONGEST_STRETCH];
    double words[LONGEST_STRETCH];
    const bool is_negative = list_operands(spec, inputs, a, &b) < 0;
    list_words(format, results, inputs, words);
    if (is_function) {
        find_true_values(spec, a, b, inputs.count, values);
    } else {
        find_whole_values(spec, a, b, inputs.count, values);
    }
    /* The root of a negative is 0, not the lowest word. */
    if (spec->op == REF_SQRT && is_negative) {
        return compare((fx_format){format.width, 0, false}, values, words, inputs.count, 0.5, fits,
                       true);
    }
    const bool is_undefined = spec->op == REF_DIV && b == 0;
    const double reach = spec->row->is_faithful ? 1 : 0.5;
    const bool is_sure = is_function || is_undefined || spec->signature.saturate
                             ? compare(format, values, words, inputs.count, reach, fits, true)
                             : compare(format, values, words, inputs.count, reach, fits, false);
    for (int i = 0; is_undefined && i < inputs.count; i++) {
        fits[i] = 0;
    }
    return is_sure;
}

bool judge(const specification *spec, const row *results, stretch inputs, worst_cycles *worst) {
    const fx_format format = spec->row->result;
    const uint16_t *words = results->words + inputs.first;
    uint16_t fits[LONGEST_STRETCH];
    bool is_sure;
    if (spec->op != REF_MUL || format.width != 16) {
        is_sure = judge_in_doubles(spec, results, inputs, fits);
    } else if (format.is_signed) {
        is_sure = judge_products(spec, words, inputs, fits, true);
    } else {
        is_sure = judge_products(spec, words, inputs, fits, false);
    }
    *worst = find_worst(results->cycles + inputs.first, fits, inputs.count);
    return is_sure;
}
