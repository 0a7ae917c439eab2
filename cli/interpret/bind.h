/* Passes values between a program and the session's variables. */
#ifndef INTERPRET_BIND_H
#define INTERPRET_BIND_H

#include "cli/interpret/true_values.h"
#include "cli/interpret/words.h"

/* The values of one program. Either may be NULL, and is then left out. */
typedef struct {
    const program *code;
    word_values *words;
    true_values *exact;
} program_values;

/* Gives each input step the value of its variable, but for the `skipped` names, which the caller
 * sets. Fails on a variable that has none, and suggests the nearest name that has. */
bool bind_variables(const program_values *values, const variables *known, const name *skipped,
                    unsigned skipped_count, problem *error);
/* Sets and declares the variables, and `ans`, as the program has. It needs the words. */
bool store_variables(const program_values *values, variables *known, problem *error);

#endif
