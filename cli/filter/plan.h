/* The widths of a network: the weight of each node's lowest bit, the error that its sum may make,
 * and from these the range that its value can never leave. */
#ifndef FILTER_PLAN_H
#define FILTER_PLAN_H

#include "cli/filter/gains.h"
#include "cli/filter/job.h"

/* A structure, with all that is known of it whatever its widths. */
typedef struct {
    const filter_job *job;
    network net;
    network_gains gains;
    bool recursive[MOST_NODES];
    int history[MOST_NODES];
} analyzed_network;

/* Where a node's error may lie. Rounding down is free, but a one-sided error can save a byte of
 * state, or the rounding of the output. */
typedef enum {
    ERROR_BELOW,
    ERROR_ABOVE,
    ERROR_EITHER_SIDE,
    ERROR_SIDE_COUNT
} error_side;

/* What a search varies. Errors are in the output's LSB. */
typedef struct {
    int bit_offset;   /* products are kept in steps of 2^bit_offset times a power of 256 */
    double tolerance; /* at most the job's; less can spare the saturation */
    struct node_choice {
        float resolution; /* the most that rounding the node may cost */
        float allowance;  /* what short coefficients and dropped byte products may add to that */
        error_side side;
    } nodes[MOST_NODES];
} width_choices;

/* Intervals are in the node's own LSB. */
typedef struct {
    int exponent;    /* the LSB is 2^exponent */
    bool is_whole;   /* its coefficients are taken as whole numbers, so it does not round */
    interval window; /* the error of its own sum; the output's is whatever the others leave */
    interval exact;  /* its sum before that error, with the errors of all earlier sums */
    interval range;
} node_plan;

/* False if a node would be too wide. The ranges hold for every input sequence, provided that each
 * sum keeps to its window. */
bool plan_widths(const analyzed_network *structure, const width_choices *choices,
                 node_plan plans[MOST_NODES]);

/* A term's coefficient, from its source's LSB to its node's. */
static inline precise scaled_coefficient(const network_term *term, const node_plan *plans,
                                         int index) {
    return precise_scale(term->coefficient, plans[term->source].exponent - plans[index].exponent);
}

/* What an error of `from`, in its own LSB, does to `to`, in that node's. */
interval spread_error(const analyzed_network *structure, const node_plan *plans, int from, int to,
                      interval error);

/* A node's value in real numbers, for every input sequence. */
static inline interval true_range(const analyzed_network *structure, int index) {
    return amplified(gain_between(&structure->gains, INPUT_NODE, index),
                     structure->job->input_range);
}

static inline interval interval_sum(interval a, interval b) {
    return (interval){a.low + b.low, a.high + b.high};
}

/* The whole numbers in an interval that was worked out in doubles. */
interval whole_numbers_in(interval range);

#endif
