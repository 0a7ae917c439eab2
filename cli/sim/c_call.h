/* Calls a user's function as C would, in avr-gcc's convention. A call is planned once, from the
 * prototype and the operands' formats, and can then be run any number of times, by any thread. */
#ifndef SIM_C_CALL_H
#define SIM_C_CALL_H

#include "cli/sim/prototype.h"
#include "cli/sim/sim.h"
#include "core/fixcore.h"

/* How one word travels. */
typedef struct {
    fx_format format;
    c_type type;
    bool converts;     /* the widths differ, so it travels by its value and has to fit */
    bool on_stack;     /* `place` counts from the first stacked byte, and is no register */
    uint16_t place;    /* of the argument */
    uint16_t referent; /* by reference: where the value is, from the first stacked byte */
} c_argument;

typedef struct {
    const loaded_function *function;
    c_argument arguments[MOST_ARGUMENTS];
    unsigned count;
    c_argument result;
    unsigned stacked; /* the bytes that the caller puts on the stack */
} c_call;

typedef struct {
    fx_word word;
    uint32_t cycles;
    uint32_t stack_bytes;
    bool overflowed; /* the call failed only as its result does not fit: the word is its low bits */
} c_result;

/* Chooses among the overloads of `function`. Without a prototype, a word travels in the smallest of
 * 8, 16 and 32 bits that holds its format. Fails with STATUS_INPUT, showing the prototypes, if
 * there are too few operands or no overload is the best. */
bool c_call_plan(c_call *call, const loaded_function *function, const fx_format *formats,
                 unsigned count, fx_format result, problem *error);

/* `chip` holds call->function->code.image. Fails with STATUS_ARITHMETIC if an operand or the result
 * does not fit, and with STATUS_FAULT if the code misbehaves. The message names the call. */
bool c_call_run(sim *chip, const c_call *call, const fx_word *operands, c_result *result,
                problem *error);

#endif
