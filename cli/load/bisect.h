/* Finds which of many optional things can be built together, in few tries if most can. */
#ifndef LOAD_BISECT_H
#define LOAD_BISECT_H

#include "cli/common/problem.h"

/* Builds with the things for which `chosen` is true. STATUS_INPUT means that they do not build. */
typedef bool build_attempt(void *context, const bool *chosen, problem *error);

/* `chosen` starts all false, and ends as the choice of the last attempt, which succeeded. Fails if
 * even none of the things builds, or on any other fault. */
bool build_all_that_can_be(build_attempt *attempt, void *context, bool *chosen, size_t count,
                           problem *error);

#endif
