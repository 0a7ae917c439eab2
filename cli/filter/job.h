/* What is asked for: a filter, the formats of its samples, and how exact it must be. */
#ifndef FILTER_JOB_H
#define FILTER_JOB_H

#include "cli/common/formats.h"
#include "cli/compile/backend/integer.h"
#include "cli/filter/transfer.h"
#include "cli/sim/parts.h"

typedef struct {
    const transfer_function *filter;
    fx_format input_format;
    fx_format output_format;
    /* In LSB. It includes 0, which is what zeroed RAM says the earlier inputs were. */
    interval input_range;
    double tolerance;
    const sim_part *part;
    double thoroughness; /* scales the work of the search and of the trial; 1 for the command */
    int first_structure; /* the search starts from this one, and a short search sees no other */
} filter_job;

/* A gain from value to value is 2^this times as large from word to word. */
static inline int word_scale(const filter_job *job) {
    return job->output_format.fraction_bits - job->input_format.fraction_bits;
}

static inline double magnitude_of(interval range) {
    return fmax(-range.low, range.high);
}

#endif
