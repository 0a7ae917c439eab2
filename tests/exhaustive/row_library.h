/* Translates a routine, compiles it, and loads it. Run from the top of the tree.
 * The compiler is $ROW_CC, by default `cc -O2 -march=native`. */
#ifndef EXHAUSTIVE_ROW_LIBRARY_H
#define EXHAUSTIVE_ROW_LIBRARY_H

#include "cli/common/problem.h"
#include "cli/routines/rows.h"
#include "tests/exhaustive/row.h"

typedef struct {
    void *handle;
    row_runner *run;
} row_library;

/* Its files pass through the folder, and stay there only if they fail to compile. */
bool row_library_open(row_library *library, const sim_routine *routine, const routine_row *formats,
                      const char *folder, problem *error);
void row_library_close(row_library *library);

#endif
