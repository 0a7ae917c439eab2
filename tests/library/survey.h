/* Surveys the cycles and the error of a function in the simulator, on an ATmega328P. */
#ifndef LIBRARY_SURVEY_H
#define LIBRARY_SURVEY_H

#include "tests/support/budgets.h"
#include "tests/support/specification.h"

typedef struct {
    const sim_routine *code;
    specification spec;
    bool is_float; /* it takes and returns the words' values */
} subject;

/* All but `worst.overflowing` are over the inputs whose result fits. */
typedef struct {
    uint32_t least;
    worst_cycles worst;
    double mean;
    double error_lsb;
    double relative_error; /* among the results of 1 or more */
} findings;

/* The routine of that name in libfixavr. */
bool library_subject(const char *name, subject *found, problem *error);

/* Over a seeded sample, which is the same for all subjects with the same types. */
bool survey(const subject *what, findings *found, problem *error);
/* Over the words from `first` to `last` as the last operand, after `before` if it has two. */
bool survey_range(const subject *what, int before, int first, int last, findings *found,
                  problem *error);
/* Only the worst cycles, over the inputs of the quick tests. */
bool survey_trials(const subject *what, worst_cycles *worst, problem *error);

#endif
