/* Command lines on which an operand may start with a minus: -1.5, -pi, -floor(x).
 * getopt would take those for options. */
#ifndef COMMON_OPTIONS_H
#define COMMON_OPTIONS_H

#include "cli/common/sink.h"

/* A table of these ends with a NULL name. */
typedef struct {
    const char *name;
    char letter;       /* 0 if there is no short form */
    const char *value; /* what the help calls its value; NULL for a switch */
    const char *help;  /* '\n' starts another line */
    int id;            /* the program's own */
} option;

typedef struct {
    char *const *words;
    int count;
    int next;
    bool only_operands; /* after "--" */
} argument_list;

typedef struct {
    const option *option; /* NULL for an operand */
    const char *text;     /* the operand or the option's value; NULL for a switch */
} argument;

bool arguments_remain(argument_list *list);
/* Reads --name, --name VALUE, --name=VALUE, -x, -x VALUE, -x4.12 or an operand. */
bool next_argument(argument_list *list, const option *options, argument *found, problem *error);

void describe_option(sink *out, const option *described);

#endif
