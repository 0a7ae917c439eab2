/* From a structure and its widths to a function, with the bound on its error.
 *
 * The function is the network in real numbers, disturbed at each node by the error of that node's
 * sum: its short coefficients, its dropped byte products and its rounding. The back end bounds that
 * error for operands within their ranges, and the ranges hold as long as all earlier errors were
 * within their windows. So by induction over the sums, no value ever overflows, and the output's
 * error is at most the sum over the nodes of error times gain. */
#ifndef FILTER_GENERATE_H
#define FILTER_GENERATE_H

#include "cli/compile/backend/layout.h"
#include "cli/filter/plan.h"

typedef struct {
    interval error;     /* the output less the true one, saturated alike, for every sequence */
    double inner_error; /* the width of the part of it that is made before the output's own sum */
    unsigned state_bytes;
    bool clamps;
    int output_step; /* every output is a multiple of it */
} filter_facts;

/* How each node's sum is laid out as byte products. A layout is kept from one try to the next for
 * as long as it fits, so that a search can improve one sum at a time. All zero is none. */
typedef struct {
    unsigned fresh_effort; /* as in a sum_request, for a sum that has no layout that fits */
    int focus;             /* the node whose layout is to be improved, or 0 */
    unsigned focus_effort;
    uint64_t seed;
    struct kept_layout {
        uint64_t shape; /* of the sum that it was found for */
        sum_layout layout;
    } nodes[MOST_NODES];
} layout_choices;

/* A recursion's errors outlast its input, so it can use a tolerance of 2 or more only if its output
 * moves in steps that large. This is the step, a power of two. */
int output_step(const analyzed_network *structure, double tolerance);

/* Emits `out_t f(void *state, in_t x)` into an empty `out`, and leaves in `layouts` those that it
 * used. False if these widths cannot keep to the tolerance, or be shown to come to rest at 0. */
bool generate_filter(const analyzed_network *structure, const width_choices *choices,
                     layout_choices *layouts, code *out, filter_facts *facts);

#endif
