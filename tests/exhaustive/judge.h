/* The definitions again, in loops that the compiler vectorises. proof.c holds them to
 * tests/support/definition.h on a sample of each row, and lets that settle what they doubt. */
#ifndef EXHAUSTIVE_JUDGE_H
#define EXHAUSTIVE_JUDGE_H

#include "tests/exhaustive/row.h"
#include "tests/support/budgets.h"
#include "tests/support/specification.h"

enum {
    LONGEST_STRETCH = 1024
};

/* Some inputs of one row. */
typedef struct {
    uint16_t high;
    int first;
    int count;
} stretch;

bool can_judge(const specification *spec);
/* True if every word is surely right. `worst` is found either way. */
bool judge(const specification *spec, const row *results, stretch inputs, worst_cycles *worst);

/* From true_values.c: a function's values in LSB, each within a part in 10^14 or 10^-9 LSB.
 * Outside its domain that is far below any word. */
void find_true_values(const specification *spec, const double *a, double b, int count,
                      double *values);

#endif
