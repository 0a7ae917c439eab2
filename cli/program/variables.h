/* The variables of a session. Each keeps the word that it was given, and its true value. */
#ifndef PROGRAM_VARIABLES_H
#define PROGRAM_VARIABLES_H

#include "cli/language/name_index.h"
#include "cli/real/real.h"

typedef enum {
    TYPE_FOLLOWS_FORMAT, /* it is converted to -q when read, so changing -q and back loses nothing
                          */
    TYPE_OF_CAST,        /* it keeps the format until it is next set */
    TYPE_DECLARED        /* it keeps the format, and assignments to it work in that */
} type_kind;

typedef struct {
    type_kind kind;
    fx_format format;
} variable_type;

typedef struct {
    variable_type type;
    bool has_value; /* false after a bare declaration */
    fx_word word;
    real true_value;
} stored_variable;

/* All zero is an empty set. */
typedef struct {
    name_index index; /* its names end with a NUL */
    LIST_OF(stored_variable) values;
    uint64_t type_changes; /* a program that was lowered before the last one is out of date */
} variables;

/* NULL if there is none. */
stored_variable *find_variable(const variables *known, name wanted);
/* The variable, added if need be, with this type. The caller sets the rest. NULL on failure. */
stored_variable *type_variable(variables *known, name target, variable_type type, problem *error);
void variables_free(variables *known);

static inline bool has_value(const variables *known, name wanted) {
    const stored_variable *held = find_variable(known, wanted);
    return held != NULL && held->has_value;
}

#endif
