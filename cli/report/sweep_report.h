/* What a sweep finds, and how that is shown: as text, JSON, CSV and plots. */
#ifndef REPORT_SWEEP_REPORT_H
#define REPORT_SWEEP_REPORT_H

#include "cli/report/plot.h"
#include "cli/report/points.h"
#include "cli/report/result.h"

typedef struct {
    fx_word inputs[MOST_INPUTS];
    bool has_result;
    fx_word word;
    unsigned flags;
    uint64_t cycles;
    double error_lsb; /* NaN if it is unknown */
} sweep_point;

/* The errors of some of the points. */
typedef struct {
    error_tally tally;
    fx_word worst_at[MOST_INPUTS];
    envelope line; /* against the first input */
} sweep_errors;

/* Set the members up to `inputs`, and leave the rest zero. */
typedef struct {
    const char *expression;
    const char *against; /* the formula that gives the true values, if it is another */
    const char *unit;    /* of the first input, or NULL */
    engine_config config;
    fx_format format; /* of the result */
    domain inputs;

    uint64_t points;
    uint64_t without_result;
    uint64_t overflows;
    fx_word first_overflow[MOST_INPUTS];
    sweep_errors all;
    sweep_errors fitting; /* at the points with no overflow */
    cycle_tally cycles;
    envelope cycle_line;
} sweep_findings;

void sweep_add(sweep_findings *found, const sweep_point *point);

/* The lines on the inputs, the errors and the overflows. */
void sweep_summary(sink *out, const sweep_findings *found);
/* With the cycles too, and the plots if `out` is a terminal. */
void sweep_report(sink *out, const sweep_findings *found, const display *style);
void sweep_svg(sink *out, const sweep_findings *found);
void sweep_csv_heading(sink *out, const sweep_findings *found);
void sweep_csv_row(sink *out, const sweep_findings *found, const sweep_point *point);

#endif
