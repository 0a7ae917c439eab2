/* --each: runs statements once for each sample of a stream, as a filter runs. */
#ifndef COMMANDS_EACH_H
#define COMMANDS_EACH_H

#include "cli/commands/command_line.h"

/* `samples` is a path, or NULL for stdin. It prints its own errors. */
exit_status run_each(session *calculator, const command_line *typed, const char *statements,
                     const char *samples);

#endif
