/* The ranking of formats that `fit` makes. */
#ifndef REPORT_FIT_REPORT_H
#define REPORT_FIT_REPORT_H

#include "cli/report/points.h"

typedef enum {
    FIT_FITS,
    FIT_OVERFLOWS,
    FIT_NO_RESULT,
    FIT_NUMBER_OUTSIDE,
    FIT_RANGE_OUTSIDE,
    FIT_RANGE_EMPTY,
    FIT_NO_TRUE_VALUE
} fit_verdict;

typedef struct {
    fx_format format;
    fx_format result_format; /* the same, unless a cast gives the result another */
    domain inputs;
    fit_verdict verdict;
    name step;               /* or the range, that rules it out */
    fx_word at[MOST_INPUTS]; /* where it is ruled out, or else where its error is worst */
    double worst_lsb;
} candidate;

double absolute_error(const candidate *tried);

/* The best comes first. */
void fit_report(sink *out, const candidate *ranked, size_t count);
void fit_report_json(sink *out, const candidate *ranked, size_t count);

#endif
