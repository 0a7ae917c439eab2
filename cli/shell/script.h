/* Lines of input, from wherever they come: statements, or a :command. Errors are printed here. */
#ifndef SHELL_SCRIPT_H
#define SHELL_SCRIPT_H

#include "cli/session/session.h"

exit_status run_input_line(session *calculator, const source_line *where);
/* Text that may have several lines, such as an argument or a paste. It stops at the first error. */
exit_status run_text(session *calculator, const char *text);
/* `path` is NULL or "-" for stdin. It stops at the first error. */
exit_status run_script(session *calculator, const char *path);

#endif
