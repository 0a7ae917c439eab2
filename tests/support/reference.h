/* The right answers, from the definitions, by GMP and MPFR. Only types come from the core. */
#ifndef SUPPORT_REFERENCE_H
#define SUPPORT_REFERENCE_H

#include <gmp.h>

#include "core/fixcore.h"

/* In the names of the core's functions. The second operand of a shift is its count. */
typedef enum {
    REF_ADD,
    REF_SUB,
    REF_NEG,
    REF_ABS,
    REF_MUL,
    REF_DIV,
    REF_RECIP,
    REF_MIN,
    REF_MAX,
    REF_FLOOR,
    REF_CEIL,
    REF_ROUND,
    REF_TRUNC,
    REF_NOT,
    REF_AND,
    REF_OR,
    REF_SHL,
    REF_SHR,
    REF_SQRT,
    REF_HYPOT,
    REF_SIN,
    REF_COS,
    REF_ATAN2,
    REF_EXP2,
    REF_EXP,
    REF_LOG2,
    REF_LOG
} reference_op;

/* The word and flags of the contract. Functions are correctly rounded at any width. */
fx_result reference(reference_op op, const fx_mode *mode, fx_word a, fx_word b);
/* A function's true value in LSB, to a double's precision. For REF_SQRT and those after it. */
double reference_function_lsb(reference_op op, const fx_mode *mode, fx_word a, fx_word b);
/* Any real number as a word, rounded as a decimal is. */
fx_result reference_number(const fx_mode *mode, const mpq_t value);

#endif
