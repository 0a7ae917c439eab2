/* Tokens to a tree. A syntax error is never repaired. */
#ifndef LANGUAGE_PARSER_H
#define LANGUAGE_PARSER_H

#include "cli/language/tree.h"

/* `loaded` is the user's functions, ended by a NULL name, or NULL. They hide built-in ones. */
bool parse_line(tree *parsed, const char *text, size_t length, const operation *loaded,
                problem *error);

#endif
