/* What the programs say on stderr: errors, warnings and notes. */
#ifndef COMMON_MESSAGES_H
#define COMMON_MESSAGES_H

#include "cli/common/problem.h"

/* True on a terminal, unless NO_COLOR or TERM=dumb asks for none. */
bool wants_colour(int descriptor);

/* "program: file:line: error: cause", then the line and a caret if both are known.
 * `where` may be NULL. */
void print_problem(const char *program, const source_line *where, const problem *error);
/* `kind` is "warning", "hint" or "note". */
void print_remark(const char *program, const source_line *where, const char *kind,
                  const char *format, ...) PRINTF_LIKE(4);

#endif
