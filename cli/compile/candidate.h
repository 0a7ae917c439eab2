/* One plan, built into a whole function. */
#ifndef COMPILE_CANDIDATE_H
#define COMPILE_CANDIDATE_H

#include "cli/compile/backend/finish.h"
#include "cli/compile/formula/job.h"
#include "cli/compile/methods/builder.h"

/* All zero is an empty one, and one may be built again and again. */
typedef struct {
    plan choices;
    bool omits_clamp; /* to the result's format, which only a trial of every input can allow */

    code source;
    finished_code finished;
    integer parameters[MOST_INPUTS];
    size_t body_start;
    integer returned;
    interval error; /* against the graph's root, in LSB, if it is proven */
    bool is_proven;
    bool is_visited[MOST_NODES]; /* the nodes whose plans had a part in it */
    char method[LONGEST_METHOD];
} candidate;

/* Readies a builder for the job. Release `curves` with curve_cache_free(). */
void start_builder(builder *state, const compile_job *job, graph *formula, curve_cache *curves);
/* `effort` is that of each sum. False if the plan cannot meet the tolerance. */
bool build_candidate(builder *state, const compile_job *job, unsigned effort, candidate *made);
void candidate_free(candidate *made);

#endif
