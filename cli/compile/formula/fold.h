/* From a program to its graph. */
#ifndef FORMULA_FOLD_H
#define FORMULA_FOLD_H

#include "cli/compile/formula/graph.h"
#include "cli/compile/formula/truth.h"

/* The root is the result in its own LSB: saturated if the job says so, and rounded if it asks for a
 * nearest word. `known` holds it before that rounding. NULL on failure; release it with free(). */
graph *fold_program(const truth *exact, interval known, problem *error);

#endif
