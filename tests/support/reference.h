/* The right answers, from the definitions, by GMP and MPFR. Only types come from the core. */
#ifndef SUPPORT_REFERENCE_H
#define SUPPORT_REFERENCE_H

#include <stdint.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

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
    REF_XOR,
    REF_SHL,
    REF_SHR,
    REF_CAST,
    REF_CLAMP,
    REF_SQRT,
    REF_HYPOT,
    REF_SIN,
    REF_COS,
    REF_ATAN2,
    REF_EXP2,
    REF_EXP,
    REF_LOG2,
    REF_LOG,
    REF_LOG10,
    REF_TAN,
    REF_ASIN,
    REF_ACOS,
    REF_ATAN,
    REF_POW
} reference_op;

/* By the core's name without its prefix: "mul", "atan2", "cast". False if there is none. */
bool reference_find(const char *name, reference_op *op);
const char *reference_name(reference_op op);
/* A mode as a signature whose formats are all the same. */
fx_signature reference_signature(const fx_mode *mode);
/* How the operation rounds under that signature: never FX_ROUND_DEFAULT. */
fx_rounding reference_rounding(reference_op op, const fx_signature *signature);

/* The word and flags of the contract. Functions are correctly rounded at any width. The bit
 * operations take words of the result's format. All FX_MAX_OPERANDS words must be set. */
fx_result reference_mixed(reference_op op, const fx_signature *signature, const fx_word *operands);
/* A function's true value, rounded down to the precision of `value`. For REF_SQRT and after. */
void reference_value(reference_op op, const fx_signature *signature, fx_word a, fx_word b,
                     mpfr_t value);
/* The same in LSB of the result, to a double's precision. */
double reference_mixed_lsb(reference_op op, const fx_signature *signature, fx_word a, fx_word b);

/* The same in one format. */
fx_result reference(reference_op op, const fx_mode *mode, fx_word a, fx_word b);
double reference_function_lsb(reference_op op, const fx_mode *mode, fx_word a, fx_word b);
/* Any real number as a word, rounded as a decimal is. */
fx_result reference_number(const fx_mode *mode, const mpq_t value);

#endif
