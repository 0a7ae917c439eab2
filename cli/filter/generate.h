/* From a structure and its widths to a function, with the bound on its error.
 *
 * The function is the network in real numbers, disturbed at each node by the error of that node's
 * sum: its short coefficients, its dropped byte products and its rounding. The back end bounds that
 * error for operands within their ranges, and the ranges hold as long as all earlier errors were
 * within their windows. So by induction over the sums, no value ever overflows, and the output's
 * error is at most the sum over the nodes of error times gain. */
#ifndef FILTER_GENERATE_H
#define FILTER_GENERATE_H

#include "cli/filter/plan.h"

typedef struct {
    interval error;     /* the output less the true one, saturated alike, for every sequence */
    double inner_error; /* the width of the part of it that is made before the output's own sum */
    unsigned state_bytes;
    bool clamps;
} filter_facts;

/* Emits `out_t f(void *state, in_t x)` into an empty `out`. False if these widths cannot keep to
 * the tolerance, or cannot be shown to come to rest at 0. `effort` is that of a sum_request. */
bool generate_filter(const analyzed_network *structure, const width_choices *choices,
                     unsigned effort, code *out, filter_facts *facts);

#endif
