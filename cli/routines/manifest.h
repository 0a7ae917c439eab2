/* The manifest of AVR routines, as the host sees it: which routine serves an operation. */
#ifndef ROUTINES_MANIFEST_H
#define ROUTINES_MANIFEST_H

#include "core/fixcore.h"

typedef enum {
    ROUTINES_EXACT,
    ROUTINES_CLASSIC, /* the Cornell page's methods */
    ROUTINES_SMALL,   /* the exact words, from the least flash */
    ROUTINES_MACRO    /* the Cornell page's C macros, for `compare` */
} routine_set;

typedef struct {
    const char *operation; /* "mul", "sqrt", "shr", "cast", "sincos" and so on */
    fx_signature signature;
    uint32_t shift_count;
    routine_set set;
} routine_query;

/* Each operand and the result travel as the smallest C integer that holds its format. */
typedef struct {
    const char *c_name;  /* what firmware calls: a function of fixavr.h or fixword.h */
    char symbol[32];     /* its code in the catalog */
    bool is_inline;      /* it costs no CALL and no RET */
    bool swaps_operands; /* it takes the second operand first */
    bool is_faithful;    /* less than 1 LSB off, so it may be one word from the core's result */
    uint8_t constant_count;
    int constants[2]; /* arguments after the operands, as the 3 of fixword_shr(a, 3) */
} routine_choice;

/* False if that set has no routine for it. It does not fall back on another set. */
bool choose_routine(const routine_query *query, routine_choice *choice);

#endif
