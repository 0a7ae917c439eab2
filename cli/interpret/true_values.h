/* A program's true values: the formula as typed, in real numbers. */
#ifndef INTERPRET_TRUE_VALUES_H
#define INTERPRET_TRUE_VALUES_H

#include "cli/program/program.h"

/* All zero is an empty one. One can be prepared again and again. */
typedef struct {
    const program *code;
    long precision;      /* bits, if more than REAL_PRECISION are wanted; set it before all else */
    LIST_OF(real) reals; /* two for scratch, then one for each step */
} true_values;

/* Gives each number its value. The caller sets those of the inputs. */
bool true_values_prepare(true_values *exact, const program *code, problem *error);
/* Runs the steps from `first` to before `end`. A value that does not exist is unknown. */
void true_values_run(true_values *exact, step_id first, step_id end);
/* Runs all of the program, and returns its value. */
const real *true_values_result(true_values *exact);
void true_values_free(true_values *exact);

static inline real *true_value_at(const true_values *exact, step_id id) {
    return &exact->reals.items[id + 2];
}

/* A word minus a true value, in LSB of `format`. NaN if that is unknown. */
static inline double error_in_lsb(true_values *exact, fx_format format, fx_word word,
                                  const real *true_value) {
    return real_error_lsb(format, word, true_value, exact->reals.items);
}

#endif
