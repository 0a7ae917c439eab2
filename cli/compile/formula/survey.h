/* Looks over the true values before anything is compiled. */
#ifndef FORMULA_SURVEY_H
#define FORMULA_SURVEY_H

#include "cli/compile/formula/truth.h"

typedef struct {
    interval range; /* holds every true value, in LSB; it may be everything */
    bool exists;    /* every input was shown to have a true value */
    bool fits;      /* and one that the result can hold */
} survey_result;

/* Fails with STATUS_ARITHMETIC, naming the input, if it finds one that has no true value, or one
 * that the result cannot hold. */
bool survey_truth(truth *exact, survey_result *found, problem *error);

/* The same check of one point, which gives its true value. */
bool check_point(truth *exact, const fx_word *inputs, interval *value, problem *error);

#endif
