/* The widths and layouts of one structure, improved by random changes. Each try is written out in
 * full, with its registers, and is judged by its cycles. */
#ifndef FILTER_TUNING_H
#define FILTER_TUNING_H

#include "cli/filter/search.h"
#include "cli/walk/progress.h"

typedef struct {
    const analyzed_network *structure;
    double cost; /* about its cycles; infinite if it does not keep to the tolerance */
    width_choices choices;
    layout_choices layouts;
} attempt;

/* Start with `function` and `line` set, and all else zero. */
typedef struct {
    filter_function *function; /* the last that was built */
    progress line;
    uint64_t tries;
    uint64_t own_work;
    uint64_t seed;
    attempt current;
    attempt changed;
} tuner;

/* Some 20 million of its units take a second. */
double work_done(const tuner *self);

/* Sets `best` to a start that shares the error evenly among the nodes. */
void start_attempt(tuner *self, const analyzed_network *structure, int bit_offset, double tolerance,
                   error_side side, attempt *best);
/* It stops early at Ctrl-C. */
void improve_attempt(tuner *self, double work, attempt *best);
/* Fills in the function's code and facts. `finish_effort` is that of finish_code. */
bool build_attempt(tuner *self, attempt *tried, unsigned finish_effort);

#endif
