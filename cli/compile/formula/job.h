/* What is to be compiled. */
#ifndef FORMULA_JOB_H
#define FORMULA_JOB_H

#include "cli/compile/backend/integer.h"
#include "cli/interpret/true_values.h"
#include "cli/walk/domain.h"

typedef struct {
    const program *code;       /* in real numbers */
    const true_values *preset; /* has the value of each variable that is not an input */
    domain inputs;             /* in the order of the parameters */
    step_id input_steps[MOST_INPUTS];
    fx_format result;
    double tolerance; /* in LSB */
    bool saturates;
    unsigned flash_limit;
    bool is_limit_firm; /* if not, the smallest function will do when none is within it */
    const char *name;
    const sim_part *part;
    unsigned threads; /* 0 for all cores */
} compile_job;

static inline interval words_of_result(const compile_job *job) {
    return words_of_format(job->result);
}

/* Up to a tolerance of 0.5, that is a nearest word, which may be exactly so far off. */
static inline bool is_tolerated(const compile_job *job, double error) {
    return job->tolerance == 0.5 ? fabs(error) <= 0.5 : fabs(error) < job->tolerance;
}

#endif
