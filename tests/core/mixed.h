/* What the tests of mixed formats share: the operations, and seeded signatures. */
#ifndef CORE_MIXED_H
#define CORE_MIXED_H

#include <math.h>

#include "tests/core/operations.h"

/* The bit operations have no mixed form, and fx_mixed_clamp alone has three operands. */
static const struct {
    fx_result (*unary)(const fx_signature *signature, fx_word a);
    fx_result (*binary)(const fx_signature *signature, fx_word a, fx_word b);
} mixed_operations[] = {
    [REF_ADD] = {.binary = fx_mixed_add},     [REF_SUB] = {.binary = fx_mixed_sub},
    [REF_NEG] = {.unary = fx_mixed_neg},      [REF_ABS] = {.unary = fx_mixed_abs},
    [REF_MUL] = {.binary = fx_mixed_mul},     [REF_DIV] = {.binary = fx_mixed_div},
    [REF_RECIP] = {.unary = fx_mixed_recip},  [REF_MIN] = {.binary = fx_mixed_min},
    [REF_MAX] = {.binary = fx_mixed_max},     [REF_FLOOR] = {.unary = fx_mixed_floor},
    [REF_CEIL] = {.unary = fx_mixed_ceil},    [REF_ROUND] = {.unary = fx_mixed_round},
    [REF_TRUNC] = {.unary = fx_mixed_trunc},  [REF_CAST] = {.unary = fx_mixed_cast},
    [REF_SQRT] = {.unary = fx_mixed_sqrt},    [REF_HYPOT] = {.binary = fx_mixed_hypot},
    [REF_SIN] = {.unary = fx_mixed_sin},      [REF_COS] = {.unary = fx_mixed_cos},
    [REF_ATAN2] = {.binary = fx_mixed_atan2}, [REF_EXP2] = {.unary = fx_mixed_exp2},
    [REF_EXP] = {.unary = fx_mixed_exp},      [REF_LOG2] = {.unary = fx_mixed_log2},
    [REF_LOG] = {.unary = fx_mixed_log},      [REF_LOG10] = {.unary = fx_mixed_log10},
    [REF_TAN] = {.unary = fx_mixed_tan},      [REF_ASIN] = {.unary = fx_mixed_asin},
    [REF_ACOS] = {.unary = fx_mixed_acos},    [REF_ATAN] = {.unary = fx_mixed_atan},
    [REF_POW] = {.binary = fx_mixed_pow},
};

static inline bool has_mixed_form(reference_op op) {
    return op < REF_NOT || op > REF_SHR;
}

typedef struct {
    reference_op op;
    fx_signature signature;
    fx_word words[FX_MAX_OPERANDS];
} mixed_case;

static inline fx_result apply_mixed(const mixed_case *c) {
    if (c->op == REF_CLAMP) {
        return fx_mixed_clamp(&c->signature, c->words[0], c->words[1], c->words[2]);
    }
    if (mixed_operations[c->op].unary != NULL) {
        return mixed_operations[c->op].unary(&c->signature, c->words[0]);
    }
    return mixed_operations[c->op].binary(&c->signature, c->words[0], c->words[1]);
}

static inline void expect_mixed(const mixed_case *c, fx_result got, fx_result wanted) {
    if (got.word == wanted.word && got.flags == wanted.flags) {
        return;
    }
    const fx_signature *signature = &c->signature;
    for (int i = 0; i < FX_MAX_OPERANDS; i++) {
        const fx_format format = signature->operands[i];
        print_error("operand 0x%x in fixdt(%d,%d,%d)\n", c->words[i], format.is_signed,
                    format.width, format.fraction_bits);
    }
    fail_msg("%s to fixdt(%d,%d,%d), rounding %d, saturate %d, angle unit %d: "
             "0x%x with flags %d, not 0x%x with flags %d",
             reference_name(c->op), signature->result.is_signed, signature->result.width,
             signature->result.fraction_bits, signature->rounding, signature->saturate,
             signature->angle_unit, got.word, got.flags, wanted.word, wanted.flags);
}

static inline void expect_reference(const mixed_case *c) {
    expect_mixed(c, apply_mixed(c), reference_mixed(c->op, &c->signature, c->words));
}

/* Pow, and the other estimated functions above 16 bits, may round a value as a tie if it is very
 * near one. Rounding a tie goes up, so the right answer is then that of the value just above. */
static inline void expect_as_promised(const mixed_case *c) {
    const fx_result got = apply_mixed(c);
    const fx_result wanted = reference_mixed(c->op, &c->signature, c->words);
    const fx_format format = c->signature.result;
    const bool is_exact = c->op <= REF_HYPOT || (format.width <= 16 && c->op != REF_POW);
    if (is_exact || (got.word == wanted.word && got.flags == wanted.flags)) {
        expect_mixed(c, got, wanted);
        return;
    }
    const double lsb = reference_mixed_lsb(c->op, &c->signature, c->words[0], c->words[1]);
    const double under_tie = floor(lsb) + 0.5 - lsb;
    const double reach = c->op == REF_POW ? ldexp(1, format.width - 39) : 0x1p-15;
    if (!(under_tie > 0 && under_tie < reach)) {
        expect_mixed(c, got, wanted);
    }
    mpq_t tie;
    mpq_init(tie);
    mpq_set_d(tie, ldexp(floor(lsb) + 0.5, -format.fraction_bits));
    const fx_result as_tie =
        reference_number(&(fx_mode){format, FX_ROUND_HALF_UP, true, false}, tie);
    mpq_clear(tie);
    expect_mixed(c, got, as_tie);
}

/* Half of them have a width of C's, and half of those lie at an end of their range of points. */
static inline fx_format random_format(uint64_t *seed) {
    const uint64_t noise = next_random(seed);
    fx_format format = random_mode(seed, FX_MIN_WIDTH).format;
    if (noise & 1) {
        format.width = (uint8_t)(8 << (noise >> 8) % 3);
        const unsigned points[] = {0, format.width - (noise >> 2 & 1)};
        format.fraction_bits =
            (uint8_t)(noise & 2 ? points[noise >> 3 & 1] : (noise >> 32) % (format.width + 1U));
    }
    return format;
}

static inline fx_signature random_signature(uint64_t *seed) {
    const uint64_t noise = next_random(seed);
    fx_signature signature = {.result = random_format(seed),
                              .rounding = (uint8_t)(noise % ROUNDINGS),
                              .saturate = noise >> 63,
                              .angle_unit = (uint8_t)((noise >> 32) % 3)};
    for (int i = 0; i < FX_MAX_OPERANDS; i++) {
        signature.operands[i] = random_format(seed);
    }
    return signature;
}

static inline mixed_case random_case(uint64_t *seed, reference_op op) {
    mixed_case c = {op, random_signature(seed), {0}};
    for (int i = 0; i < FX_MAX_OPERANDS; i++) {
        c.words[i] = random_word(seed, c.signature.operands[i]);
    }
    return c;
}

/* Makes an operand the word of 32 bits that is nearest to a value, in the finest format for it. */
static inline void set_finest(mixed_case *c, int index, double value) {
    const bool negative = value < 0;
    int exponent;
    frexp(value, &exponent);
    const int fraction_bits = (int)fmin(fmax(32 - negative - exponent, 0), 32);
    c->signature.operands[index] = (fx_format){32, (uint8_t)fraction_bits, negative};
    c->words[index] =
        (fx_word)llround(fmin(fmax(ldexp(value, fraction_bits), INT32_MIN), UINT32_MAX));
}

#endif
