/* Runs a line of statements. Only when all of it has succeeded does it print or set anything. */
#ifndef SESSION_CALCULATE_H
#define SESSION_CALCULATE_H

#include "cli/session/session.h"

bool calculate(session *calculator, const source_line *where, problem *error);

/* A line that shows no error and sets no variable does not work out the true value of `ans`, which
 * would take most of its time. Call this before anything but `calculate` reads or sets a variable,
 * or changes a setting. */
bool settle_answer(session *calculator, problem *error);

/* The two halves of `calculate`, for a line that is run again and again. */

bool prepare_line(session *calculator, const source_line *where, problem *error);
/* Reads its variables, fills calculator->results, and sets its variables. */
bool run_line(session *calculator, problem *error);

#endif
