/* What the core's tests share: its operations, and ways to go through formats and words. */
#ifndef CORE_OPERATIONS_H
#define CORE_OPERATIONS_H

#include <stdlib.h>

#include "tests/support/reference.h"
#include "tests/support/testing.h"

typedef struct {
    const char *name;
    fx_result (*unary)(const fx_mode *mode, fx_word a);
    fx_result (*binary)(const fx_mode *mode, fx_word a, fx_word b);
} operation;

#define UNARY(function)                                                                            \
    { #function, function, NULL }
#define BINARY(function)                                                                           \
    { #function, NULL, function }

/* The functions that take a mode. A row with no name has none. */
static const operation operations[] = {
    [REF_ADD] = BINARY(fx_add),    [REF_SUB] = BINARY(fx_sub),  [REF_NEG] = UNARY(fx_neg),
    [REF_ABS] = UNARY(fx_abs),     [REF_MUL] = BINARY(fx_mul),  [REF_DIV] = BINARY(fx_div),
    [REF_RECIP] = UNARY(fx_recip), [REF_MIN] = BINARY(fx_min),  [REF_MAX] = BINARY(fx_max),
    [REF_FLOOR] = UNARY(fx_floor), [REF_CEIL] = UNARY(fx_ceil), [REF_ROUND] = UNARY(fx_round),
    [REF_TRUNC] = UNARY(fx_trunc), [REF_NOT] = UNARY(fx_not),   [REF_AND] = BINARY(fx_and),
    [REF_OR] = BINARY(fx_or),      [REF_XOR] = BINARY(fx_xor),  [REF_SHL] = BINARY(fx_shl),
    [REF_SHR] = BINARY(fx_shr),    [REF_SQRT] = UNARY(fx_sqrt), [REF_HYPOT] = BINARY(fx_hypot),
    [REF_SIN] = UNARY(fx_sin),     [REF_COS] = UNARY(fx_cos),   [REF_ATAN2] = BINARY(fx_atan2),
    [REF_EXP2] = UNARY(fx_exp2),   [REF_EXP] = UNARY(fx_exp),   [REF_LOG2] = UNARY(fx_log2),
    [REF_LOG] = UNARY(fx_log),
};

enum {
    ROUNDINGS = FX_ROUND_HALF_EVEN + 1,
    MODES = 2 * ROUNDINGS
};

/* `make exhaustive` runs the same programs, asking for all that is too slow for `make test`. */
static inline bool is_exhaustive(void) {
    return getenv("EXHAUSTIVE") != NULL;
}

/* The step through "every" input. The sanitizers are slow, and a spread shows what they look for.
 */
static inline fx_word input_stride(void) {
    return getenv("SANITIZED") != NULL ? 13 : 1;
}

static inline fx_result apply(const operation *op, const fx_mode *mode, fx_word a, fx_word b) {
    return op->unary != NULL ? op->unary(mode, a) : op->binary(mode, a, b);
}

static inline bool is_shift(reference_op op) {
    return op == REF_SHL || op == REF_SHR;
}

static inline bool has_angle(reference_op op) {
    return op == REF_SIN || op == REF_COS || op == REF_ATAN2 || (op >= REF_TAN && op <= REF_ATAN);
}

static inline void expect_result(const char *name, const fx_mode *mode, fx_word a, fx_word b,
                                 fx_result got, fx_result wanted) {
    if (got.word != wanted.word || got.flags != wanted.flags) {
        fail_msg("%s(0x%x, 0x%x) in fixdt(%d,%d,%d), rounding %d, saturate %d, radians %d: "
                 "0x%x with flags %d, not 0x%x with flags %d",
                 name, a, b, mode->format.is_signed, mode->format.width, mode->format.fraction_bits,
                 mode->rounding, mode->saturate, mode->radians, got.word, got.flags, wanted.word,
                 wanted.flags);
    }
}

static inline void expect_core(reference_op op, const fx_mode *mode, fx_word a, fx_word b,
                               fx_result wanted) {
    expect_result(operations[op].name, mode, a, b, apply(&operations[op], mode, a, b), wanted);
}

static inline fx_format next_format(fx_format format) {
    format.is_signed = !format.is_signed;
    if (!format.is_signed && format.fraction_bits++ == format.width) {
        format.width++;
        format.fraction_bits = 0;
    }
    return format;
}

#define EVERY_FORMAT(format, widest)                                                               \
    for (fx_format format = {FX_MIN_WIDTH, 0, false}; (format).width <= (widest);                  \
         (format) = next_format(format))

static inline fx_mode numbered_mode(fx_format format, unsigned number) {
    return (fx_mode){format, (uint8_t)(number % ROUNDINGS), number / ROUNDINGS % 2,
                     number / MODES % 2};
}

static inline fx_word last_word(fx_format format) {
    return UINT32_MAX >> (32 - format.width);
}

static inline int64_t integer_of(fx_format format, fx_word word) {
    const bool negative = format.is_signed && word >> (format.width - 1) != 0;
    return (int64_t)word - ((int64_t)negative << format.width);
}

/* A quarter of them have 32 bits, where a carry has nowhere to go. */
static inline fx_mode random_mode(uint64_t *seed, unsigned narrowest) {
    const uint64_t noise = next_random(seed);
    const uint8_t width =
        noise % 4 == 0 ? 32 : (uint8_t)(narrowest + (noise >> 2) % (33 - narrowest));
    const fx_format format = {width, (uint8_t)((noise >> 16) % (width + 1U)), noise >> 63};
    return numbered_mode(format, (uint16_t)(noise >> 40));
}

/* Any word, or one that is small, has few bits or lies beside a power of two. */
static inline fx_word random_word(uint64_t *seed, fx_format format) {
    const uint64_t noise = next_random(seed);
    const fx_word any = (fx_word)noise;
    const unsigned place = (unsigned)(noise >> 40) % format.width;
    const fx_word kinds[] = {any, any >> (31 - place), any % 8 << place,
                             (1U << place) + any % 3 - 1};
    const fx_word word = kinds[noise >> 62];
    return (noise >> 32 & 1 ? word : 0 - word) & last_word(format);
}

static inline fx_word random_second(uint64_t *seed, reference_op op, fx_format format) {
    return is_shift(op) ? (fx_word)(next_random(seed) % 70) : random_word(seed, format);
}

#endif
