/* Prints a program as a C function over fixavr.h, and over fixcore.h where a step is generic. */
#ifndef COMMANDS_EMIT_C_H
#define COMMANDS_EMIT_C_H

#include "cli/common/sink.h"
#include "cli/interpret/words.h"

typedef struct {
    const char *name;
    const word_values *words; /* has the program, and the words of its constants */
    const step_id *parameters;
    size_t parameter_count;
} c_function;

/* Fails on a name that is taken, and on a step that no library serves. It then prints nothing. */
bool print_c_function(sink *out, const c_function *function, problem *error);

#endif
