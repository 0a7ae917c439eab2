/* What each assembler routine may cost, from tests/avr/budgets.tsv. Run from the top of the tree.
 */
#ifndef SUPPORT_BUDGETS_H
#define SUPPORT_BUDGETS_H

#include "cli/common/problem.h"

typedef struct {
    unsigned fitting;     /* where the result fits */
    unsigned overflowing; /* where it does not; 0 if there is no such input */
} worst_cycles;

typedef struct {
    worst_cycles cycles;
    uint32_t flash;
} budget;

/* Fails if the routine has no row. */
bool budget_find(const char *routine, budget *found, problem *error);

static inline void count_cycles(worst_cycles *worst, uint32_t cycles, bool fits) {
    unsigned *record = fits ? &worst->fitting : &worst->overflowing;
    if (cycles > *record) {
        *record = cycles;
    }
}

static inline void take_worse(worst_cycles *worst, worst_cycles other) {
    count_cycles(worst, other.fitting, true);
    count_cycles(worst, other.overflowing, false);
}

static inline bool is_within(worst_cycles cycles, worst_cycles limit) {
    return cycles.fitting <= limit.fitting && cycles.overflowing <= limit.overflowing;
}

/* The rest of the line of a table that starts with that name and a tab. NULL if it has none. */
const char *find_line(const char *path, const char *name, char *line, int size);

#endif
