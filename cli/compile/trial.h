/* The inputs on which a search tries its plans in the host's model, each with the words that are
 * right: all of them up to 2^20, and else a few thousand. */
#ifndef COMPILE_TRIAL_H
#define COMPILE_TRIAL_H

#include "cli/compile/backend/model.h"
#include "cli/compile/formula/truth.h"

typedef struct {
    fx_word inputs[MOST_INPUTS][LANES];
    int64_t lowest[LANES];
    int64_t highest[LANES];
} trial_block;

/* All zero is an empty one. */
typedef struct {
    const domain *inputs;
    trial_block *blocks;
    size_t block_count;
    bool is_complete;
    model machine;
    uint64_t work;
} trial;

/* Close it after a failure too. */
bool trial_open(trial *points, truth *exact, problem *error);
void trial_close(trial *points);

/* Whether the code from `first` on gives a right word at every point. */
bool passes_trial(trial *points, const code *source, size_t first, const integer *parameters,
                  const integer *result);

#endif
