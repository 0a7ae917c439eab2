/* From a job to the text of its assembler file, tried in the simulator. */
#ifndef FILTER_DESIGN_H
#define FILTER_DESIGN_H

#include "cli/compile/backend/listing.h"
#include "cli/filter/trial.h"
#include "cli/report/figures.h"

/* Start with the first three set, and all else zero. */
typedef struct {
    filter_job job;
    const char *name;
    const char *const *command; /* the words of the one that remakes the file, ended by NULL */

    filter_function function;
    trial_findings findings;
    listing prototype;
    listing text;
} filter_design;

/* Fails as find_filter and try_filter do. Free the design after a failure too. */
bool design_filter(filter_design *design, problem *error);
void filter_design_free(filter_design *design);

/* In LSB, for every sequence of inputs in range. */
static inline double error_bound(const filter_design *design) {
    return magnitude_of(design->function.facts.error);
}

/* Whether the true output can pass the format, and the function then stops at its limit. */
bool saturates(const filter_design *design);

typedef struct {
    char text[2 * FX_DECIMAL_SIZE + 4];
} range_text;

/* The values of the inputs, as LO..HI. */
range_text input_range_text(const filter_job *job);
/* The bound with four digits, rounded up. */
figure bound_figure(const filter_design *design);

#endif
