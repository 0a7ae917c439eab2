/* Runs a filter's code in the simulator beside the filter in MPFR: on steps, noise, a sweep, the
 * worst-case sequences and the decay to rest. */
#ifndef FILTER_TRIAL_H
#define FILTER_TRIAL_H

#include "cli/filter/search.h"
#include "cli/report/plot.h"
#include "cli/report/points.h"

/* All zero is an empty one. */
typedef struct {
    error_tally errors;
    cycle_tally cycles;
    uint32_t flash_bytes;
    bool rested; /* false if the filter is too slow to be run until it rests */
    envelope error_line;
} trial_findings;

/* `text` is the assembler of `function`, which it calls `symbol`. Fails with STATUS_FAULT if an
 * error passes the bound, the output does not rest at 0, or RAM beside the state is changed; and
 * also stops at Ctrl-C. */
bool try_filter(const filter_job *job, const filter_function *function, const char *symbol,
                const char *text, trial_findings *findings, problem *error);

#endif
