/* The :commands: one for each setting and each command, and a few that manage the session. */
#ifndef SHELL_COLON_H
#define SHELL_COLON_H

#include "cli/session/session.h"

typedef struct {
    session *calculator;
    const source_line *where;
    char **words; /* the first is the command's name */
    size_t count;
    exit_status status; /* of a failure that has been printed already */
} colon_call;

typedef struct {
    const char *name;
    const char *operands;
    const char *help;
    bool (*run)(colon_call *call, problem *error);
} session_command;

/* A NULL name ends it. */
extern const session_command session_commands[];

/* The names of all :commands, without the colon, from 0 until NULL. */
const char *colon_name(size_t index);
/* Runs a line that starts with ':', and prints its error if it fails. */
exit_status run_colon(session *calculator, const source_line *where);

#endif
