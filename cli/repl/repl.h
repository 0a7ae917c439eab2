/* The interactive calculator. An error never ends it, unless its output cannot be written. */
#ifndef REPL_REPL_H
#define REPL_REPL_H

#include "cli/session/session.h"

void run_repl(session *calculator);

#endif
