/* The walk of `sweep`, which `emit` reports too. */
#ifndef COMMANDS_SWEEP_H
#define COMMANDS_SWEEP_H

#include "cli/commands/formula.h"
#include "cli/report/sweep_report.h"

typedef struct {
    const program *code;
    const program *against; /* gives the true values; NULL if `code` does */
    const input_list *inputs;
    sink *csv; /* takes every point; may be NULL */
} sweep_job;

/* found->inputs has the points. Fails as `walk` does. */
bool sweep_points(invocation *call, const sweep_job *job, sweep_findings *found, problem *error);

#endif
