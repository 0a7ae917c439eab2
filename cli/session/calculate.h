/* Runs a line of statements. Only when all of it has succeeded does it print or set anything. */
#ifndef SESSION_CALCULATE_H
#define SESSION_CALCULATE_H

#include "cli/session/session.h"

bool calculate(session *calculator, const source_line *where, problem *error);

/* The steps of that, for a line that is run again and again. */

/* Parses the line and converts its numbers. */
bool prepare_line(session *calculator, const source_line *where, problem *error);
/* Reads its variables, fills calculator->results, and sets its variables. */
bool run_line(session *calculator, problem *error);
/* With the warnings and hints that go with it. */
void report_statement(session *calculator, const source_line *where, size_t index);

#endif
