/* Translates a linked routine's machine code to C, an instruction a statement. */
#ifndef EXHAUSTIVE_TRANSLATE_H
#define EXHAUSTIVE_TRANSLATE_H

#include <stdio.h>

#include "cli/common/problem.h"
#include "cli/routines/rows.h"
#include "cli/sim/image.h"

/* Writes a source file that defines run_row (see row.h). */
bool translate(const sim_routine *routine, const routine_row *formats, FILE *out, problem *error);

#endif
