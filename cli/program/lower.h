/* From a line's text to its program. */
#ifndef PROGRAM_LOWER_H
#define PROGRAM_LOWER_H

#include "cli/program/program.h"

/* A command's input that was given a format. */
typedef struct {
    name variable;
    fx_format format;
} typed_input;

/* All that a line's meaning depends on. */
typedef struct {
    const engine_config *config;
    const variables *known;
    const operation *loaded; /* the user's functions, ended by a NULL name; or NULL */
    const typed_input *typed;
    unsigned typed_count;
    bool in_real_numbers; /* only true values will be asked for, so no decimal has to fit */
} scope;

/* The habits and guesses are set after a failure too, as they may explain it. */
bool lower_line(program *code, const char *text, size_t length, const scope *names, problem *error);

#endif
