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

/* Set the first four, and leave the rest zero. */
typedef struct {
    const char *expression;
    const char *unit; /* of the first input, or NULL */
    engine_config config;
    domain inputs;

    uint64_t points;
    uint64_t without_result;
    uint64_t overflows;
    fx_word first_overflow[MOST_INPUTS];
    error_tally errors;
    fx_word worst_at[MOST_INPUTS];
    cycle_tally cycles;
    envelope error_line; /* against the first input */
    envelope cycle_line;
} sweep_findings;

void sweep_add(sweep_findings *found, const sweep_point *point);

/* With the plots, if `out` is a terminal. */
void sweep_report(sink *out, const sweep_findings *found, const display *style);
void sweep_svg(sink *out, const sweep_findings *found);
void sweep_csv_heading(sink *out, const sweep_findings *found);
void sweep_csv_row(sink *out, const sweep_findings *found, const sweep_point *point);

#endif
