/* Splits a :command's line into words. Quotes group, as in a shell, and so do parentheses, so that
 * `:check f(x, y) x*y` has two operands. A '#' that starts a word starts a comment. */
#ifndef SHELL_WORDS_H
#define SHELL_WORDS_H

#include "cli/common/list.h"

/* All zero is an empty one. */
typedef struct {
    LIST_OF(char *) words;
    char *storage;
} split_line;

/* Free it after a failure too. */
bool split_words(const char *text, size_t length, split_line *split, problem *error);
void split_line_free(split_line *split);

#endif
