/* The same filter as plain C in float, to set the cycles and the flash beside. */
#ifndef FILTER_IN_FLOAT_H
#define FILTER_IN_FLOAT_H

#include "cli/filter/job.h"

typedef struct {
    uint32_t cycles; /* the most on some noise, with the conversions of the samples */
    uint32_t flash_bytes;
} float_cost;

/* A loop over the taps, or sections in direct form I, built with -O2. Leaves `cost` alone if that
 * does not fit the part. */
bool measure_in_float(const filter_job *job, float_cost *cost, problem *error);

#endif
