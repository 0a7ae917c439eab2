#include "tests/support/budgets.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define BUDGETS_PATH "tests/avr/budgets.tsv"

const char *find_line(const char *path, const char *name, char *line, int size) {
    FILE *table = fopen(path, "r");
    if (table == NULL) {
        return NULL;
    }
    const size_t length = strlen(name);
    const char *rest = NULL;
    while (rest == NULL && fgets(line, size, table) != NULL) {
        if (strncmp(line, name, length) == 0 && line[length] == '\t') {
            rest = line + length + 1;
        }
    }
    fclose(table);
    return rest;
}

bool budget_find(const char *routine, budget *found, problem *error) {
    char line[256];
    const char *figures = find_line(BUDGETS_PATH, routine, line, sizeof line);
    if (figures == NULL || sscanf(figures, "%u %u %" SCNu32, &found->cycles.fitting,
                                  &found->cycles.overflowing, &found->flash) != 3) {
        return FAIL(error, STATUS_INPUT, "%s has no row in " BUDGETS_PATH ": make budgets",
                    routine);
    }
    return true;
}
