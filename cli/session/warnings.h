/* Warnings, hints and notes on stderr, about results that are right but may not be what was meant.
 * Outside the REPL there are at most ten in a run. */
#ifndef SESSION_WARNINGS_H
#define SESSION_WARNINGS_H

#include "cli/session/session.h"

/* Warns of the flags that the output does not show, and of an angle that was too large. */
void warn_of_flags(session *calculator, const source_line *where, const statement_result *shown,
                   bool was_printed);
void hint_at_habits(session *calculator, const source_line *where, const program *code);
/* Says, once each, how a format's name was taken, and how words are passed to a loaded function. */
void note_formats(session *calculator, const source_line *where, const program *code);
/* Says how many warnings were left out. */
void finish_warnings(session *calculator);

#endif
