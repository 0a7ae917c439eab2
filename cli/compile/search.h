/* The search for a plan: a few plain ones first, and then random changes to the best so far. It is
 * seeded, and ends after a fixed amount of work, so the same job always gives the same code. */
#ifndef COMPILE_SEARCH_H
#define COMPILE_SEARCH_H

#include "cli/compile/candidate.h"
#include "cli/compile/formula/truth.h"

/* All zero is an empty one. */
typedef struct {
    /* Those that no other beats in both cycles and flash, the fastest first. */
    LIST_OF(candidate *) front;
    /* Plans that were proven right and yet failed their trial, each a fault in the compiler. */
    unsigned unsound_count;
} search_result;

/* Fails with STATUS_ARITHMETIC if no plan meets the tolerance. Free the result either way. */
bool search_plans(truth *exact, graph *formula, search_result *found, problem *error);
void search_result_free(search_result *found);

/* The fastest within so many bytes, or else the smallest. */
candidate *best_within(const search_result *found, unsigned flash_bytes);

#endif
