/* What the filter command says of a design: as text, as JSON and as plots. */
#ifndef FILTER_REPORT_H
#define FILTER_REPORT_H

#include "cli/filter/design.h"
#include "cli/filter/in_float.h"

typedef struct {
    const filter_design *design;
    float_cost in_float; /* all zero if it does not fit the part */
    double clock_hz;     /* 0 if none is set */
} filter_report;

/* On a terminal, with a plot of the frequency response. */
void report_filter(sink *out, const filter_report *report);
void report_filter_as_json(sink *out, const filter_report *report);
/* The frequency response, and the error during the trial. */
void draw_filter(sink *out, const filter_design *design);

#endif
