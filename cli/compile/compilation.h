/* What compiling a formula gives. */
#ifndef COMPILE_COMPILATION_H
#define COMPILE_COMPILATION_H

#include "cli/compile/backend/listing.h"
#include "cli/compile/formula/survey.h"
#include "cli/compile/in_float.h"
#include "cli/compile/search.h"
#include "cli/compile/verify.h"

/* Set the first three members, and the rest to zero. */
typedef struct {
    compile_job job;
    const char *const *command; /* the words that remake the file */
    size_t command_length;

    survey_result surveyed;
    search_result plans;
    const candidate *chosen;
    verification verified;
    double error_bound; /* in LSB, for every input in range */
    float_figures in_float;
    listing prototype;
    listing text; /* the whole file */
} compilation;

#endif
