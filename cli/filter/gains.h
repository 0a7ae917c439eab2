/* How far a disturbance at one node of a network can move another: upper bounds on the sums of the
 * positive and of the negative values of each impulse response, over all time. */
#ifndef FILTER_GAINS_H
#define FILTER_GAINS_H

#include "cli/compile/backend/integer.h"
#include "cli/filter/network.h"

typedef struct {
    double positive;
    double negative; /* as a size */
} gain;

typedef struct {
    int count;
    gain *between; /* see gain_between */
    uint64_t work; /* how many terms were worked out to find them */
} network_gains;

/* False if memory ran out, at Ctrl-C, or if the responses die away too slowly for a proof in
 * doubles. */
bool find_gains(const network *net, network_gains *gains);
void gains_free(network_gains *gains);

static inline gain gain_between(const network_gains *gains, int from, int to) {
    return gains->between[from * gains->count + to];
}

static inline double total_gain(gain sums) {
    return sums.positive + sums.negative;
}

/* What any sequence of disturbances can do, if each lies within `disturbance` or is 0. */
static inline interval amplified(gain sums, interval disturbance) {
    const double low = fmin(disturbance.low, 0);
    const double high = fmax(disturbance.high, 0);
    return (interval){sums.positive * low - sums.negative * high,
                      sums.positive * high - sums.negative * low};
}

#endif
