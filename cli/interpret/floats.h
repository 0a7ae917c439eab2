/* A program's value in avr-libc's float, worked out on the simulated AVR. */
#ifndef INTERPRET_FLOATS_H
#define INTERPRET_FLOATS_H

#include "cli/engine/engine.h"
#include "cli/interpret/true_values.h"
#include "cli/routines/footprint.h"

typedef struct {
    float value;
    uint64_t cycles;
} float_result;

/* Each number and input is the float nearest to its value in `exact`, and a cast does nothing. The
 * routines that ran are added to `linked`. Fails with STATUS_INPUT on an operation that float does
 * not have. */
bool floats_run(const true_values *exact, engine *machine, float_result *found, footprint *linked,
                problem *error);

#endif
