/* Tab completion: functions, variables, :commands, and their values and files. */
#ifndef REPL_COMPLETE_H
#define REPL_COMPLETE_H

#include "cli/session/session.h"

void start_completion(const session *calculator);

#endif
