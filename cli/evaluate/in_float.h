/* A tree's value in avr-libc's float, worked out on the simulated AVR. */
#ifndef EVALUATE_IN_FLOAT_H
#define EVALUATE_IN_FLOAT_H

#include "cli/engine/engine.h"
#include "cli/evaluate/truth.h"
#include "cli/sim/footprint.h"

typedef struct {
    float value;
    uint64_t cycles;
} float_result;

/* Each number and variable is the float nearest to its value in `exact`. The routines that ran are
 * added to `linked`. Fails with STATUS_INPUT on an operation that float does not have. */
bool evaluate_in_float(const truth *exact, engine *machine, const sim_part *part,
                       float_result *found, footprint *linked, problem *error);

#endif
