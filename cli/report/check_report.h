/* What `check` finds, and how that is shown. */
#ifndef REPORT_CHECK_REPORT_H
#define REPORT_CHECK_REPORT_H

#include "cli/report/points.h"
#include "cli/report/result.h"

typedef struct {
    fx_word inputs[MOST_INPUTS];
    fx_word words[2];
    bool overflows[2]; /* with --overflow error, so that it has no word */
} check_case;

/* All zero is an empty one. */
typedef struct {
    uint64_t points;
    uint64_t without_result; /* so not compared */
    uint64_t mismatches;
    check_case first;
    uint64_t largest_difference;
    check_case largest;
    cycle_tally cycles[2];
} check_tally;

typedef struct {
    const char *expressions[2];
    fx_format formats[2];
    domain inputs;
    uint64_t tolerance;
    uint64_t shard; /* from 1 */
    uint64_t shard_count;
    bool finished;
    check_tally tally;
} check_findings;

/* Differences are counted in the LSB of this one. */
static inline fx_format finer_format(const check_findings *found) {
    return found->formats[found->formats[1].fraction_bits > found->formats[0].fraction_bits];
}

void check_report(sink *out, const check_findings *found, const display *style);

#endif
