/* The table of commands. They are the same on the command line and in the REPL. */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "cli/commands/invocation.h"

/* A NULL name ends it. */
extern const command commands[];

/* NULL if there is none. */
const command *find_command(const char *word);
/* The command line's first operand is the command's name. An error is printed, with `origin`'s file
 * and line. The session's settings must be the command line's. */
exit_status run_command(session *calculator, const command *chosen, const command_line *typed,
                        const source_line *origin);

#endif
