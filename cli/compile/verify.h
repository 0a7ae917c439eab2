/* Assembles a function's text, and runs it in the simulator against the true value. */
#ifndef COMPILE_VERIFY_H
#define COMPILE_VERIFY_H

#include "cli/compile/formula/job.h"
#include "cli/report/points.h"
#include "cli/sim/c_call.h"

typedef struct {
    double worst_error; /* in LSB, without its sign */
    cycle_tally cycles;
    uint32_t flash_bytes;
    uint64_t checksum; /* of those bytes */
} verification;

/* On every point of the job, and then on a few outside the ranges, where it only has to return and
 * do no harm. A wrong word fails with STATUS_FAULT. */
bool verify_text(const compile_job *job, const char *text, verification *found, problem *error);

/* The file's heading gives what was found, so it is added afterwards. This checks that the whole
 * file still assembles to the bytes that were run. */
bool verify_same_bytes(const compile_job *job, const char *text, const verification *found,
                       problem *error);

/* How C calls a function of the job. The result is the whole C integer. */
bool plan_call(const compile_job *job, const loaded_function *function, c_call *call,
               problem *error);

#endif
