/* Warnings and hints on stderr, about results that are right but may not be what was meant. */
#ifndef SESSION_REMARKS_H
#define SESSION_REMARKS_H

#include "cli/session/session.h"

/* Warns of the flags that the output does not show. */
void remark_on_flags(session *calculator, const source_line *where, const shown_result *shown,
                     bool was_printed);
/* Radians in a call that takes degrees, or degrees that the format cannot hold.
 * `values` is NULL if the tree has not been evaluated. */
void hint_at_angles(session *calculator, const source_line *where, const tree *parsed,
                    const evaluation *values);
/* Adds to the error of a number that did not fit, if it was an angle. Always false. */
bool explain_angle(const tree *parsed, node_id failed, const fx_mode *mode, problem *error);
/* Says how many warnings were left out. */
void finish_remarks(session *calculator);

#endif
