/* Runs a formula at point after point of its inputs. Each thread needs its own. */
#ifndef COMMANDS_EVALUATOR_H
#define COMMANDS_EVALUATOR_H

#include "cli/commands/formula.h"
#include "cli/interpret/true_values.h"
#include "cli/interpret/words.h"

/* All zero is a closed one. */
typedef struct {
    const program *code;
    fx_format format; /* of the result */
    engine *machine;
    word_values words;
    true_values exact;
    step_id inputs[MOST_INPUTS]; /* NO_STEP for one that this formula does not read */
    const fx_format *formats;    /* of the inputs */
    unsigned input_count;
} evaluator;

/* Every variable that is no input takes its value from the session. Close it after a failure too.
 */
bool evaluator_open(evaluator *self, const session *calculator, const program *code,
                    const input_list *inputs, problem *error);
void evaluator_close(evaluator *self);

/* Leaves the result in self->words.total. Loaded code starts each point with its static data as it
 * was loaded, so that no point depends on another. Fails with STATUS_ARITHMETIC where there is no
 * result. */
bool evaluate_words(evaluator *self, const fx_word *point, problem *error);
/* Each input is taken as half an LSB above its word where its bit in `halves` is set. */
const real *evaluate_true_value(evaluator *self, const fx_word *point, unsigned halves);
/* The last result minus a true value, in LSB; NaN if that is unknown. */
double evaluator_error(evaluator *self, const real *true_value);

/* Opens and closes one, so that bad input shows before any work, with its place. */
bool check_bindings(invocation *call, const program *code, const input_list *inputs,
                    problem *error);

#endif
