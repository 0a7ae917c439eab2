/* A command's formula: statements, of which the last gives the value. */
#ifndef COMMANDS_FORMULA_H
#define COMMANDS_FORMULA_H

#include "cli/commands/inputs.h"

/* Lowers `text` with the formats that the inputs were given, and makes it the line that an error's
 * place refers to. With no `config` it is read in real numbers, and has only true values. */
bool lower_formula(invocation *call, const char *text, const input_list *inputs,
                   const engine_config *config, program *code, problem *error);
/* The same, with the notes and hints that the text earns. */
bool read_formula(invocation *call, const char *text, const input_list *inputs,
                  const engine_config *config, program *code, problem *error);

/* Makes the place of an error refer to this formula. Always false. */
bool blame(invocation *call, const program *code);

#endif
