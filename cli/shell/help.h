/* --help and :help, made from the tables of options, commands and operations. */
#ifndef SHELL_HELP_H
#define SHELL_HELP_H

#include "cli/common/sink.h"
#include "cli/language/operations.h"

/* `topic` is a command, "all", or anything else for a summary that fits a screen. */
void print_usage(sink *out, const char *topic);
/* The language, the settings and the commands. */
void print_repl_help(sink *out);
void print_command(sink *out, const char *prefix, const char *word, const char *operands,
                   const char *help);
void print_loaded(sink *out, const operation *loaded);

#endif
