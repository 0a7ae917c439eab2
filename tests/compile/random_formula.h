/* Seeded formulas as text, and their values by MPFR alone. The inputs are p, q, r and so on. */
#ifndef COMPILE_RANDOM_FORMULA_H
#define COMPILE_RANDOM_FORMULA_H

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/fixcore.h"
#include "tests/support/testing.h"

#include <mpfr.h>

enum {
    MOST_RANDOM_INPUTS = 4,
    MOST_PARTS = 64,
    ORACLE_BITS = 300
};

typedef int unary_function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int binary_function(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

/* Each # in its text is an operand. */
typedef struct {
    const char *text;
    unary_function *unary;
    binary_function *binary;
    bool has_steps;
} random_operation;

static const random_operation arithmetic_operations[] = {
    {"(# + #)", .binary = mpfr_add},   {"(# - #)", .binary = mpfr_sub},
    {"(# * #)", .binary = mpfr_mul},   {"(# * #)", .binary = mpfr_mul},
    {"(# + #)", .binary = mpfr_add},   {"(# / #)", .binary = mpfr_div},
    {"(# / #)", .binary = mpfr_div},   {"min(#, #)", .binary = mpfr_min},
    {"max(#, #)", .binary = mpfr_max}, {"abs(#)", .unary = mpfr_abs}};

static const random_operation rounding_operations[] = {
    {"floor(#)", .unary = mpfr_rint_floor, .has_steps = true},
    {"ceil(#)", .unary = mpfr_rint_ceil, .has_steps = true},
    {"round(#)", .unary = mpfr_rint_round, .has_steps = true},
    {"trunc(#)", .unary = mpfr_rint_trunc, .has_steps = true}};

static const random_operation function_operations[] = {
    {"sqrt(#)", .unary = mpfr_sqrt},       {"log(#)", .unary = mpfr_log},
    {"log2(#)", .unary = mpfr_log2},       {"log10(#)", .unary = mpfr_log10},
    {"exp(#)", .unary = mpfr_exp},         {"exp2(#)", .unary = mpfr_exp2},
    {"sin(#)", .unary = mpfr_sin},         {"cos(#)", .unary = mpfr_cos},
    {"tan(#)", .unary = mpfr_tan},         {"asin(#)", .unary = mpfr_asin},
    {"acos(#)", .unary = mpfr_acos},       {"atan(#)", .unary = mpfr_atan},
    {"atan2(#, #)", .binary = mpfr_atan2}, {"hypot(#, #)", .binary = mpfr_hypot},
    {"pow(#, #)", .binary = mpfr_pow}};

static const random_operation *const quotient = &arithmetic_operations[5];
static const random_operation *const square_root = &function_operations[0];

typedef struct {
    const random_operation *op; /* NULL for an input or a number */
    unsigned operands[2];
    int input; /* -1 for a number */
    char number[16];
} formula_part;

typedef struct {
    fx_format format;
    int64_t low;
    int64_t high;
} random_input;

typedef struct {
    formula_part parts[MOST_PARTS]; /* the first is the whole */
    unsigned part_count;
    random_input inputs[MOST_RANDOM_INPUTS];
    unsigned input_count;
    unsigned most_inputs;
    bool divides;  /* it is a quotient or a root, over too many points for a table */
    bool is_small; /* it has at most 2^16 points */
    char text[1024];
} random_formula;

static inline unsigned pick(uint64_t *seed, unsigned count) {
    return (unsigned)(next_random(seed) % count);
}

static inline void make_leaf(uint64_t *seed, random_formula *made, formula_part *part,
                             bool is_number) {
    part->input = -1;
    if (is_number) {
        snprintf(part->number, sizeof part->number, "(%.*f)", (int)pick(seed, 4),
                 (pick(seed, 4) == 0 ? -1 : 1) * exp2(pick(seed, 900) / 100.0 - 2));
    } else {
        const bool is_new = made->input_count < made->most_inputs;
        part->input = (int)(is_new ? made->input_count++ : pick(seed, made->input_count));
        snprintf(part->number, sizeof part->number, "%c", 'p' + part->input);
    }
    strncat(made->text, part->number, sizeof made->text - 1 - strlen(made->text));
}

/* Under a rounding there is only arithmetic, unless the formula has few points. */
static inline unsigned make_part(uint64_t *seed, random_formula *made, unsigned depth,
                                 bool is_number, bool is_rational) {
    const unsigned index = made->part_count++;
    formula_part *part = &made->parts[index];
    if (depth == 0 || is_number) {
        make_leaf(seed, made, part, is_number);
        return index;
    }
    const unsigned kind = pick(seed, 12);
    part->op = &arithmetic_operations[pick(seed, COUNT_OF(arithmetic_operations))];
    if (kind == 0) {
        part->op = &rounding_operations[pick(seed, COUNT_OF(rounding_operations))];
    } else if (kind < 5 && !is_rational) {
        part->op = &function_operations[pick(seed, COUNT_OF(function_operations))];
    }
    unsigned constant = part->op->binary != NULL ? pick(seed, 5) : 2;
    if (made->divides && (index == 0 || kind < 5)) {
        part->op = kind < 3 && !is_rational ? square_root : quotient;
        constant = 2;
    }
    unsigned count = 0;
    for (const char *at = part->op->text; *at != '\0'; at++) {
        if (*at == '#') {
            part->operands[count] = make_part(
                seed, made, pick(seed, 3) == 0 ? pick(seed, depth) : depth - 1, count == constant,
                is_rational || (part->op->has_steps && !made->is_small));
            count++;
        } else {
            strncat(made->text, (char[]){*at, '\0'}, sizeof made->text - 1 - strlen(made->text));
        }
    }
    return index;
}

/* With at most 2^bits words. */
static inline random_input make_input(uint64_t *seed, unsigned bits) {
    static const uint8_t widths[] = {8, 16, 16, 16, 24, 32};
    const uint8_t width = widths[pick(seed, COUNT_OF(widths))];
    const bool is_signed = pick(seed, 2) == 0;
    const fx_format format = {width, (uint8_t)(pick(seed, 3) == 0 ? 0 : pick(seed, width)),
                              is_signed};
    const int64_t lowest = fx_raw(format, fx_lowest(format));
    const int64_t count = INT64_C(1) << width;
    const int64_t most = bits < width ? INT64_C(1) << bits : count;
    const int64_t span =
        pick(seed, 3) == 0 ? most : most / 2 + (int64_t)(next_random(seed) % (uint64_t)(most / 2));
    const int64_t starts[] = {0, 1, -span / 2,
                              lowest + (int64_t)(next_random(seed) % (uint64_t)(count - span + 1))};
    int64_t low = starts[pick(seed, 4)];
    low = low < lowest || low + span > lowest + count ? starts[3] : low;
    return (random_input){format, low, low + span - 1};
}

static inline void make_formula(uint64_t *seed, bool divides, random_formula *made) {
    *made = (random_formula){.most_inputs = 1 + pick(seed, 1 + pick(seed, MOST_RANDOM_INPUTS)),
                             .divides = divides};
    made->most_inputs += divides && made->most_inputs == 1;
    made->is_small = pick(seed, 3) != 0 && !divides;
    make_part(seed, made, 1 + pick(seed, divides ? 2 : 4), false, false);
    for (unsigned i = 0; i < made->input_count; i++) {
        made->inputs[i] = make_input(seed, made->is_small ? (10 + pick(seed, 7)) / made->input_count
                                                          : 14 + pick(seed, 19));
        if (divides && i > 0 && made->inputs[i].high > 99) {
            made->inputs[i].low = 1 + pick(seed, 99);
        }
    }
}

static inline void evaluate_part(const random_formula *formula, unsigned index,
                                 const int64_t *words, mpfr_ptr value) {
    const formula_part *part = &formula->parts[index];
    MPFR_DECL_INIT(other, ORACLE_BITS);
    if (part->op == NULL && part->input < 0) {
        mpfr_strtofr(value, part->number + 1, NULL, 10, MPFR_RNDN);
    } else if (part->op == NULL) {
        mpfr_set_d(
            value,
            ldexp((double)words[part->input], -formula->inputs[part->input].format.fraction_bits),
            MPFR_RNDN);
    } else {
        evaluate_part(formula, part->operands[0], words, value);
        if (part->op->binary != NULL) {
            evaluate_part(formula, part->operands[1], words, other);
        }
        if (part->op->has_steps) {
            /* Dropping the last bits puts a value that is on a step but for noise onto it. */
            mpfr_set_ui_2exp(other, 1, 100, MPFR_RNDN);
            mpfr_add(value, value, other, MPFR_RNDN);
            mpfr_sub(value, value, other, MPFR_RNDN);
        }
        if (mpfr_nan_p(value) || (part->op->binary != NULL && mpfr_nan_p(other))) {
            mpfr_set_nan(value);
        } else if (part->op->binary != NULL) {
            part->op->binary(value, value, other, MPFR_RNDN);
        } else {
            part->op->unary(value, value, MPFR_RNDN);
        }
    }
    /* Real numbers have one zero, and no infinity. Nor is a step of over 2^64 of any use. */
    if (mpfr_zero_p(value)) {
        mpfr_set_zero(value, 1);
    } else if (!mpfr_number_p(value) || labs(mpfr_get_exp(value)) > 64) {
        mpfr_set_nan(value);
    }
}

static inline void evaluate_formula(const random_formula *formula, const int64_t *words,
                                    mpfr_ptr value) {
    evaluate_part(formula, 0, words, value);
}

#endif
