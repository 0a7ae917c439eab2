/* The true value of the formula as typed, in LSB of the result. Interval arithmetic gives it in a
 * few nanoseconds a step, and exact arithmetic takes over where that leaves a doubt. Neither goes
 * through the graph, so they check it. Each thread needs its own. */
#ifndef FORMULA_TRUTH_H
#define FORMULA_TRUTH_H

#include "cli/compile/formula/box.h"
#include "cli/compile/formula/job.h"
#include "cli/compile/formula/rational.h"

/* An operation that depends on an input. Angles are in turns, and powers and logarithms in base 2,
 * by a factor on the first operand and one on the result. */
typedef struct {
    operation_id id;
    step_id result;
    step_id operands[FX_MAX_OPERANDS];
    rational before;
    rational after;
} real_step;

/* All zero is an empty one. */
typedef struct {
    const compile_job *job;
    true_values exact;
    real_step *steps; /* those that the result needs */
    size_t step_count;
    /* For each of the program's steps: */
    bool *is_constant;
    rational *constants;
    interval *enclosures;
} truth;

/* Fails with STATUS_INPUT on an operation that real numbers do not have. Close it either way. */
bool truth_open(truth *exact, const compile_job *job, problem *error);
void truth_close(truth *exact);

/* False if some point of the box may have no true value. It does not saturate. */
bool enclose_truth(truth *exact, const box *part, interval *value);
/* At one point, to a small part of an LSB, and saturated if the job says so. False if it has none.
 */
bool truth_at(truth *exact, const fx_word *inputs, interval *value);
/* A raw word minus the true value, given what truth_at found. It is exact enough to tell on which
 * side of the tolerance it lies. */
double error_of_word(truth *exact, const fx_word *inputs, interval value, double word);

/* After truth_at has failed: the first step that had no value. */
const step *undefined_step(const truth *exact);

#endif
