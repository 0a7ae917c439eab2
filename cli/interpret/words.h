/* A program's values in fixed point: a word for each step, worked out by an engine. */
#ifndef INTERPRET_WORDS_H
#define INTERPRET_WORDS_H

#include "cli/engine/engine.h"
#include "cli/program/program.h"

/* All zero is an empty one. One can be prepared again and again. */
typedef struct {
    const program *code;
    engine *machine;
    LIST_OF(word_result) results; /* by step; the caller sets those of the inputs */
    word_result total;            /* of the last run: its flags and cycles, and its value */
    step_id last_taken;           /* after a failure, the step that failed */
} word_values;

bool words_prepare(word_values *words, const program *code, engine *machine, problem *error);
/* Runs the steps from `first` to before `end`. The total has the word of step `value`. */
bool words_run(word_values *words, step_id first, step_id end, step_id value, problem *error);
void words_free(word_values *words);

#endif
