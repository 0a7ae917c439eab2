/* The plans that a search starts from. */
#ifndef COMPILE_STARTS_H
#define COMPILE_STARTS_H

#include "cli/compile/methods/builder.h"

typedef enum {
    START_PLAIN,
    START_OPEN,         /* products multiplied out */
    START_CURVES,       /* a table for each greatest part that is a function of one value */
    START_INNER_CURVES, /* for each function alone */
    START_OPERAND_CURVES,
    START_RECIPROCALS,
    START_COUNT
} start_kind;

/* Returns false if it is no different from the plain start. */
bool starting_plan(const builder *state, start_kind kind, plan *choices);

#endif
