/* A command's expression: statements whose last gives the value, and the inputs that it ranges
 * over. */
#ifndef COMMANDS_FORMULA_H
#define COMMANDS_FORMULA_H

#include "cli/commands/commands.h"
#include "cli/walk/domain.h"

/* x=LO..HI, with its ends as exact values. */
typedef struct {
    const char *text;
    name variable;
    real low;
    real high;
} range;

/* All zero is an empty one. */
typedef struct {
    tree formulas[2];
    unsigned formula_count;
    range ranges[MOST_INPUTS];
    unsigned range_count;
    name inputs[MOST_INPUTS]; /* in the order of first mention */
    unsigned input_count;
} question;

/* Reads the ranges, and the operands as one or two formulas. A variable is an input if it has a
 * range or no value. If that makes none, all are. Free it after a failure too. */
bool read_question(invocation *call, unsigned formula_count, question *asked, problem *error);
void question_free(question *asked);

/* Makes the place of an error refer to this formula. Always false. */
bool blame(invocation *call, const tree *formula);
bool parse_formula(invocation *call, const char *text, size_t length, tree *formula,
                   problem *error);
/* The true value of an expression that has no inputs, such as the end of a range. */
bool constant_value(invocation *call, const char *text, size_t length, real *value, problem *error);
/* Gives each variable that is not among `inputs` its true value. */
bool set_true_constants(const variables *known, const name *inputs, unsigned input_count,
                        truth *exact, problem *error);

/* The input's number, or `count` if it is none of them. */
unsigned input_number(const name *inputs, unsigned count, name wanted);
/* NULL if the input has no range. */
const range *range_of(const question *asked, name input);

/* The words of a format between each input's ends. Fails with STATUS_ARITHMETIC if an end is
 * outside the format, and STATUS_INPUT if there is no word between. */
bool domain_of(const invocation *call, const question *asked, fx_format format, domain *inputs,
               problem *error);
/* The --jobs option, or 0 for all cores. */
bool thread_option(const invocation *call, unsigned *threads, problem *error);

#endif
