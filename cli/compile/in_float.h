/* What the same function costs in plain C with float, conversions included. */
#ifndef COMPILE_IN_FLOAT_H
#define COMPILE_IN_FLOAT_H

#include "cli/compile/formula/truth.h"

typedef struct {
    uint32_t cycles; /* the most on a sample of the inputs; 0 if it does not fit the part */
    uint32_t flash_bytes;
} float_figures;

bool measure_formula_in_float(const truth *exact, float_figures *found, problem *error);

#endif
