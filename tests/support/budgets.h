/* What each assembler routine may cost, from tests/avr/budgets.tsv. Run from the top of the tree.
 */
#ifndef SUPPORT_BUDGETS_H
#define SUPPORT_BUDGETS_H

#include "cli/common/problem.h"

typedef struct {
    uint32_t cycles;          /* where the result fits */
    uint32_t overflow_cycles; /* where it does not */
    uint32_t flash;
} budget;

/* Fails if the routine has no row. */
bool budget_find(const char *routine, budget *found, problem *error);

#endif
