/* Looking names up, and guessing which one a slip of the fingers meant. */
#ifndef COMMON_NAMES_H
#define COMMON_NAMES_H

#include "cli/common/problem.h"

/* Finds `text` in a NULL-terminated list, or fails with "unknown <what> ..." and the list. */
bool choose_name(const char *what, const char *const *names, const char *text, int *index,
                 problem *error);

typedef struct {
    const char *typed;
    size_t length;
    const char *nearest; /* NULL while no candidate is near enough */
    size_t distance;
} suggestion;

suggestion suggestion_for(const char *typed, size_t length);
/* True if it is the nearest so far. */
bool suggestion_consider(suggestion *guess, const char *candidate);
/* Adds "; did you mean '<prefix><nearest>'?" to the message, if there is a nearest. */
void suggestion_append(const suggestion *guess, const char *prefix, problem *error);

#endif
