/* The filter as typed, run in MPFR straight from its difference equation. It shares nothing with
 * the sections and structures, and so can judge them. */
#ifndef FILTER_REFERENCE_H
#define FILTER_REFERENCE_H

#include "cli/filter/transfer.h"

typedef struct {
    int count;
    mpfr_t b[MOST_TAPS];
    mpfr_t a[MOST_TAPS];
    int a_count;
    mpfr_t owed[MOST_TAPS + 1]; /* [k] is what earlier samples add to the kth output from now */
    mpfr_t output;
    mpfr_t product;
} reference_filter;

/* At rest. Its outputs are multiplied by 2^scale. */
void reference_open(reference_filter *reference, const transfer_function *filter, int scale);
void reference_close(reference_filter *reference);
double reference_step(reference_filter *reference, long input);

#endif
