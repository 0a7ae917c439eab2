/* The variables of a session. Each keeps the format that it was set in, and is converted when it is
 * read in another, so changing the format and back loses nothing. */
#ifndef EVALUATE_VARIABLES_H
#define EVALUATE_VARIABLES_H

#include "cli/language/tree.h"

typedef struct {
    fx_format format;
    fx_word word;
    real *exact; /* what it would hold in exact arithmetic, or NULL if that is not followed */
} variable;

/* All zero is an empty set. */
typedef struct {
    name_index index; /* its names end with a NUL */
    LIST_OF(variable) values;
} variables;

/* NULL if it is not set. */
const variable *find_variable(const variables *known, name wanted);
/* `exact` may be NULL. */
bool set_variable(variables *known, name target, fx_format format, fx_word word, const real *exact,
                  problem *error);
void variables_free(variables *known);

/* The variable that an input node names. NULL on failure, with the nearest known name suggested. */
const variable *variable_for(const variables *known, const tree *parsed, node_id input,
                             problem *error);
/* Its word in the format of `rules`. */
bool read_variable(const variable *held, const tree *parsed, node_id input, const arithmetic *rules,
                   fx_result *value, problem *error);

#endif
