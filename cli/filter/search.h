/* The search for the quickest function: over structures, and for the best of them over widths.
 * It counts work and not time, so the same request always finds the same function. */
#ifndef FILTER_SEARCH_H
#define FILTER_SEARCH_H

#include "cli/compile/backend/finish.h"
#include "cli/filter/generate.h"
#include "cli/filter/structures.h"

/* All zero is an empty one. */
typedef struct {
    char structure[sizeof((network *)0)->description];
    code source;
    finished_code finished;
    filter_facts facts;
    double peak_gain;    /* the sum of the impulse response's sizes, from value to value */
    interval true_range; /* of the output, in its LSB */
} filter_function;

void filter_function_free(filter_function *function);

/* Fails with STATUS_ARITHMETIC if nothing keeps to the tolerance, and also stops at Ctrl-C. */
bool find_filter(const filter_job *job, filter_function *found, problem *error);

#endif
