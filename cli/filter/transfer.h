/* The filter as typed: a transfer function B/A with exact coefficients, checked to be stable and
 * within the limits. */
#ifndef FILTER_TRANSFER_H
#define FILTER_TRANSFER_H

#include "cli/convert/decimal_list.h"
#include "cli/filter/polynomial.h"

enum {
    SECTION_ROW = 6
};

typedef struct {
    polynomial b;
    polynomial a;  /* at[0] is 1 */
    int cancelled; /* how many poles had a zero in exactly the same place, and are gone with it */
    factorization zeros; /* of a recursive filter only */
    factorization poles;
    double pole_radius; /* the largest; 0 for a FIR filter */
} transfer_function;

void transfer_init(transfer_function *filter);
void transfer_clear(transfer_function *filter);

/* Each fails with STATUS_ARITHMETIC if the filter is unstable or all but so, and with STATUS_INPUT
 * if it is malformed or too large. An empty `a` is 1. Sections are rows of b0 b1 b2 a0 a1 a2. */
bool transfer_from_lists(transfer_function *filter, const decimal_list *b, const decimal_list *a,
                         problem *error);
bool transfer_from_sections(transfer_function *filter, const decimal_list *rows, problem *error);
/* Whether they make whole rows, each with 1 for its a0 and a plausible a2. */
bool looks_like_sections(const decimal_list *numbers);

static inline bool is_recursive(const transfer_function *filter) {
    return filter->a.count > 1;
}

/* |B/A| at a frequency given as a fraction of the sample rate. */
double transfer_magnitude(const transfer_function *filter, double frequency);

#endif
