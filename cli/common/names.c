#include "cli/common/names.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_COMPARED = 32
};

bool choose_name(const char *what, const char *const *names, const char *text, int *index,
                 problem *error) {
    for (int i = 0; names[i] != NULL; i++) {
        if (strcmp(names[i], text) == 0) {
            *index = i;
            return true;
        }
    }
    problem_set(error, STATUS_INPUT, "unknown %s '%s': use", what,
                excerpt_of(text, strlen(text)).text);
    for (int i = 0; names[i] != NULL; i++) {
        const char *joint = names[i + 1] == NULL ? " or" : ",";
        problem_append(error, "%s %s", i == 0 ? "" : joint, names[i]);
    }
    return false;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool alike(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

suggestion suggestion_for(const char *typed, size_t length) {
    /* A guess that changes more than half of the name would only mislead. */
    return (suggestion){.typed = typed, .length = length, .distance = length / 2 + 1};
}

bool suggestion_consider(suggestion *guess, const char *candidate) {
    const size_t length = strlen(candidate);
    if (length > LONGEST_COMPARED || guess->length > LONGEST_COMPARED) {
        return false;
    }
    const size_t distance = edit_distance(guess->typed, guess->length, candidate, length);
    if (distance >= guess->distance) {
        return false;
    }
    guess->distance = distance;
    guess->nearest = candidate;
    return true;
}

void suggestion_append(const suggestion *guess, const char *prefix, problem *error) {
    if (guess->nearest != NULL) {
        problem_append(error, "; did you mean '%s%s'?", prefix, guess->nearest);
    }
}
