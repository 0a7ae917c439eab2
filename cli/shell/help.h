/* --help and :help, made from the tables of options, commands and operations. */
#ifndef SHELL_HELP_H
#define SHELL_HELP_H

#include "cli/common/sink.h"
#include "cli/language/operations.h"

/* `topic` is a command, "all", or anything else for a summary that fits a screen. */
void print_usage(sink *out, const char *topic);
/* `loaded` may be NULL. */
void print_repl_help(sink *out, const operation *loaded);
void print_loaded(sink *out, const operation *loaded);

#endif
