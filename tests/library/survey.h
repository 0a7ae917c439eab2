/* Surveys the cycles and the error of a function in the simulator, on an ATmega328P. */
#ifndef LIBRARY_SURVEY_H
#define LIBRARY_SURVEY_H

#include "cli/sim/sim.h"

typedef struct {
    const sim_routine *code;
    const char *operation; /* what follows fixN_ in a routine's name */
    int fraction_bits;
    bool is_float; /* it takes and returns the words' values */
    bool is_peer;  /* a sample is enough */
} subject;

/* All but `overflow` are over the inputs whose result fits. */
typedef struct {
    uint32_t least;
    uint32_t worst;
    uint32_t overflow; /* the worst of the other inputs; 0 if there are none */
    double mean;
    double error_lsb;
    double relative_error; /* among the results of 1 or more */
} findings;

const sim_part *survey_part(void);
/* The routine of that name in libfixavr. */
bool library_subject(const char *name, subject *found, problem *error);

/* One operand: every word. Two: a seeded sample, which alone gives the mean, and then a search for
 * the extremes. */
bool survey(const subject *what, findings *found, problem *error);
/* The same for the words from `first` to `last` as the last operand, after `before` if it has two.
 */
bool survey_range(const subject *what, int16_t before, int first, int last, findings *found,
                  problem *error);

#endif
