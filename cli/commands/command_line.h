/* What a command line, or a :command's line, asks for. It points into the words. */
#ifndef COMMANDS_COMMAND_LINE_H
#define COMMANDS_COMMAND_LINE_H

#include "cli/session/session.h"

#define OPTION_BIT(id) (UINT64_C(1) << (id))

typedef struct {
    settings chosen;
    const char *values[OPTION_COUNT]; /* the last of each option; "on" for a switch; else NULL */
    word_list operands;
    word_list scripts;
    word_list loads;
} command_line;

/* Start with `chosen` set and all else zero. Free it after a failure too. */
bool read_command_line(command_line *typed, argument_list words, problem *error);
void command_line_free(command_line *typed);

/* Fails on an option that was given and is not among the OPTION_BITs. */
bool allow_only(const command_line *typed, uint64_t options, const char *what, problem *error);
/* Leaves `*value` alone if the option was not given. */
bool whole_option(const command_line *typed, option_id id, uint64_t least, uint64_t most,
                  uint64_t *value, problem *error);
/* The same for a decimal above 0. */
bool positive_option(const command_line *typed, option_id id, double *value, problem *error);
/* The words with spaces between, to be freed. NULL on failure. */
char *join_words(const char *const *words, size_t count, problem *error);

#endif
