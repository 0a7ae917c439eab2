/* The one loop that runs a program. What a value is, a word, a true value or a float, is up to the
 * function that takes each step: see words.h, true_values.h and floats.h. */
#ifndef INTERPRET_INTERPRET_H
#define INTERPRET_INTERPRET_H

#include "cli/program/program.h"

/* Works out the value of one step, whose operands have theirs. */
typedef bool step_function(void *values, const step *taken, step_id id, problem *error);

/* Takes the steps from `first` to before `end`. An error gets the place of its step. */
static inline bool interpret(const program *code, step_id first, step_id end, step_function *take,
                             void *values, problem *error) {
    for (step_id id = first; id < end; id++) {
        const step *taken = &code->steps.items[id];
        if (!take(values, taken, id, error)) {
            return problem_place(error, taken->place);
        }
    }
    return true;
}

#endif
