/* From a formula to the text of a verified AVR function.
 *
 *     formula/   true values; the formula folded into a graph, with each node's range
 *     methods/   from the graph and a plan to code, each node within its share of the error
 *     backend/   sums by byte products, registers, and text
 *
 * The search tries plans on a model in the host. Only the text that it ends with is assembled, and
 * that is run in the simulator against true values that owe nothing to the graph. */
#ifndef COMPILE_COMPILE_H
#define COMPILE_COMPILE_H

#include "cli/compile/compilation.h"

/* Free it after a failure too. */
bool compile_formula(compilation *made, problem *error);
void compilation_free(compilation *made);

#endif
