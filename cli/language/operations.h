/* The one table of operations. The parser, the engines, true values, help and completion read it.
 */
#ifndef LANGUAGE_OPERATIONS_H
#define LANGUAGE_OPERATIONS_H

#include "cli/real/maths.h"
#include "cli/sim/prototype.h"

enum {
    MOST_OPERANDS = 4
};

enum {
    OP_INLINE = 1 << 0,      /* a compiler inlines it, unless it has to saturate */
    OP_OVERFLOWS = 1 << 1,   /* follows --overflow */
    OP_ROUNDS_DOWN = 1 << 2, /* follows --round, and its plain routine floors */
    OP_ROUNDS_IN = 1 << 3,   /* follows --round, and its plain routine goes toward zero */
    OP_BY_COUNT = 1 << 4,    /* the second operand is a plain count */
    OP_TO_WHOLE = 1 << 5,    /* rounds to a whole number */
    OP_READS_SIGN = 1 << 6,  /* its inline code differs for unsigned words */
    OP_TAKES_ANGLE = 1 << 7,
    OP_GIVES_ANGLE = 1 << 8,
    OP_SECOND_OF_PAIR = 1 << 9, /* the cosine of a routine that gives both */
    OP_PAIRED = 1 << 10 /* half of SinCos: one routine serves both halves, if there is one */
};

/* One of these is set, as the number of operands has it. */
typedef struct {
    fx_result (*unary)(const fx_mode *mode, fx_word a);
    fx_result (*binary)(const fx_mode *mode, fx_word a, fx_word b);
} core_function;

typedef struct {
    const char *name;   /* also names its routines: fixN_NAME, fx_NAME and so on */
    const char *symbol; /* NULL for a function */
    int precedence;     /* of a binary operator: the higher binds tighter */
    unsigned traits;
    core_function core;
    real_function *truth; /* or `mpfr`; with neither, it works on the bits of the word */
    mpfr_function *mpfr;
    core_function classic_core;
    const char *classic_routine;
    const char *float_routine; /* avr-libc's, or one of avrcore/images/float.c */
    const char *undefined;     /* what FX_UNDEFINED means here */
    const char *usage;
    const char *help;
    const loaded_function *loaded; /* a user's function, which has only this and a name */
} operation;

/* Another name for an operation. With no `means`, it passes its operand through. */
typedef struct {
    const char *name;
    const char *means;
    const char *usage;
    const char *help;
} operation_alias;

/* A NULL name ends each. */
extern const operation operations[];
extern const operation_alias operation_aliases[];

extern const operation *const paired_sine;
extern const operation *const paired_cosine;

enum {
    MOST_OPERATIONS = 48
};

/* NULL if there is none. */
const operation *find_operation(const char *name);
const operation *find_operator(const char *symbol, size_t length, unsigned operands);
/* `*found` is NULL for a function that only passes its operand through. */
bool find_function(const char *name, size_t length, const operation **found);
/* The built-in functions' names, from 0 until NULL. */
const char *function_name(size_t index);

static inline unsigned operand_count(const operation *op) {
    return op->core.binary != NULL ? 2 : 1;
}

static inline fx_result call_core(core_function core, const fx_mode *mode,
                                  const fx_word *operands) {
    return core.binary != NULL ? core.binary(mode, operands[0], operands[1])
                               : core.unary(mode, operands[0]);
}

#endif
