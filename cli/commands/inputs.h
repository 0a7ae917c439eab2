/* A command's inputs: x[:FORMAT][=LO..HI] as typed, and the variables that a formula leaves free.
 */
#ifndef COMMANDS_INPUTS_H
#define COMMANDS_INPUTS_H

#include "cli/commands/invocation.h"
#include "cli/walk/domain.h"

typedef struct {
    const char *text;
    name variable;
    bool has_range;
    real low;
    real high;
} given_input;

/* All zero is an empty one. */
typedef struct {
    given_input given[MOST_INPUTS]; /* in the order in which they were typed */
    unsigned given_count;
    typed_input typed[MOST_INPUTS]; /* those of them that have a format */
    unsigned typed_count;

    /* These are set by choose_inputs, in the order of first use. */
    name names[MOST_INPUTS];
    fx_format formats[MOST_INPUTS];
    unsigned count;
} input_list;

/* Reads the operands of the form x[:FORMAT][=LO..HI]. Free the list after a failure too. */
bool read_inputs(invocation *call, input_list *inputs, problem *error);
void inputs_free(input_list *inputs);

/* The true value of an expression that has no inputs, such as the end of a range. */
bool constant_value(invocation *call, name text, real *value, problem *error);

/* NULL if it was not given. */
const given_input *find_given(const input_list *inputs, name variable);
/* True if it was given as an input, or has no value. */
bool is_free(const input_list *inputs, const variables *known, name variable);

/* The inputs are the free variables that the programs read. If that makes none and `needs_one` is
 * set, all that they read are. Fails on an input that was given and is not read. */
bool choose_inputs(input_list *inputs, const variables *known, const program *programs,
                   unsigned program_count, bool needs_one, problem *error);
/* Puts the inputs that were given first, in that order. */
void order_as_given(input_list *inputs);

/* The words of one input between its ends. Fails with STATUS_ARITHMETIC if an end is outside its
 * format, and STATUS_INPUT if there is no word between. */
bool axis_of(const input_list *inputs, unsigned number, axis *line, problem *error);
/* The same for all. --exhaustive overrides the plan. */
bool domain_of(const invocation *call, const input_list *inputs, sampling plan, domain *points,
               problem *error);

#endif
