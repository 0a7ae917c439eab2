/* The one table of operations. The parser, the engines, true values, help and completion read it.
 */
#ifndef LANGUAGE_OPERATIONS_H
#define LANGUAGE_OPERATIONS_H

#include "cli/real/maths.h"
#include "cli/sim/prototype.h"

enum {
    MOST_OPERANDS = MOST_ARGUMENTS /* of a loaded function */
};

/* The operators come first. */
typedef enum {
    OP_MUL,
    OP_ADD,
    OP_SUB,
    OP_DIV,
    OP_NEG,
    OP_SHL,
    OP_SHR,
    OP_AND,
    OP_OR,
    OP_NOT,
    FIRST_FUNCTION,
    OP_SQRT = FIRST_FUNCTION,
    OP_SIN,
    OP_COS,
    OP_TAN,
    OP_ASIN,
    OP_ACOS,
    OP_ATAN,
    OP_ATAN2,
    OP_HYPOT,
    OP_EXP,
    OP_EXP2,
    OP_LOG,
    OP_LOG2,
    OP_LOG10,
    OP_POW,
    OP_RECIP,
    OP_ABS,
    OP_MIN,
    OP_MAX,
    OP_CLAMP,
    OP_FLOOR,
    OP_CEIL,
    OP_ROUND,
    OP_TRUNC,
    OP_XOR,
    OP_CAST, /* it is called by the name of a format */
    OP_LOADED
} operation_id;

enum {
    TRAIT_OVERFLOWS = 1 << 0, /* it follows --overflow; the others saturate, or always fit */
    TRAIT_ON_BITS = 1 << 1,   /* its operands are first converted to the working format */
    TRAIT_BY_COUNT = 1 << 2,  /* the second operand is a plain count */
    TRAIT_TAKES_ANGLE = 1 << 3,
    TRAIT_GIVES_ANGLE = 1 << 4,
    TRAIT_IN_LIBM = 1 << 5 /* so its name may end in f, as in sqrtf */
};

/* The core's function for words of one format. */
typedef union {
    fx_result (*unary)(const fx_mode *mode, fx_word a);
    fx_result (*binary)(const fx_mode *mode, fx_word a, fx_word b);
} core_function;

/* The core's function for words of any formats. */
typedef union {
    fx_result (*unary)(const fx_signature *signature, fx_word a);
    fx_result (*binary)(const fx_signature *signature, fx_word a, fx_word b);
    fx_result (*ternary)(const fx_signature *signature, fx_word a, fx_word b, fx_word c);
} mixed_function;

typedef struct {
    operation_id id;
    const char *name; /* the manifest's too, and that of fx_NAME and fx_mixed_NAME */
    unsigned operand_count;
    unsigned traits;
    core_function core;        /* NULL if `mixed` serves one format as well */
    mixed_function mixed;      /* NULL for an operation on bits */
    real_function *true_value; /* NULL if it is that of the word */
    const char *float_routine; /* avr-libc's, or one of avrcore/images/float.c */
    const char *usage;
    const char *help;
    const char *symbol;            /* NULL for a function */
    int precedence;                /* of a binary operator: the higher binds tighter */
    core_function classic_core;    /* the Cornell page's method, or NULL */
    const char *undefined;         /* what FX_UNDEFINED means here */
    const loaded_function *loaded; /* a user's function, which has only this, an id and a name */
} operation;

/* Indexed by operation_id. The row of OP_LOADED has a NULL name, and ends it. */
extern const operation operations[];

/* Another name for an operation. With no `means`, it passes its operand through. */
typedef struct {
    const char *name;
    const operation *means;
    const char *usage;
    const char *help;
} operation_alias;

/* A NULL name ends it. */
extern const operation_alias operation_aliases[];

/* NULL if there is none. `symbol` has two characters, the second of which may be NUL. */
const operation *find_operator(const char symbol[2], unsigned operand_count);
/* `*found` is NULL for a function that only passes its operand through. */
bool find_function(const char *name, size_t length, const operation **found);
/* The built-in functions' names, from 0 until NULL. */
const char *function_name(size_t index);

static inline bool has_trait(const operation *op, unsigned traits) {
    return (op->traits & traits) != 0;
}

#endif
