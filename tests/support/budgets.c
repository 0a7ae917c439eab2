#include "tests/support/budgets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUDGETS_PATH "tests/avr/budgets.tsv"

enum {
    OVERFLOW_EXTRA_CYCLES = 10,
    WRAPPING_DIVIDE_CYCLES = 500
};

static bool find_row(FILE *table, const char *prefix, const char *name, budget *found) {
    char start[80];
    char line[256];
    snprintf(start, sizeof start, "%s%s\t", prefix, name);
    rewind(table);
    while (fgets(line, sizeof line, table) != NULL) {
        if (strncmp(line, start, strlen(start)) == 0) {
            char *rest;
            found->cycles = (uint32_t)strtoul(line + strlen(start), &rest, 10);
            found->flash = (uint32_t)strtoul(rest, NULL, 10);
            return true;
        }
    }
    return false;
}

bool budget_find(const char *routine, budget *found, problem *error) {
    FILE *table = fopen(BUDGETS_PATH, "r");
    if (table == NULL) {
        return FAIL(error, STATUS_FAULT, "cannot read " BUDGETS_PATH);
    }
    const char *operation = routine + strcspn(routine, "_");
    const bool listed =
        find_row(table, "", routine, found) || find_row(table, "fixN", operation, found);
    fclose(table);
    if (!listed) {
        return FAIL(error, STATUS_INPUT, "%s has no row in " BUDGETS_PATH, routine);
    }
    found->overflow_cycles = strcmp(operation, "_div") == 0 ? WRAPPING_DIVIDE_CYCLES
                                                            : found->cycles + OVERFLOW_EXTRA_CYCLES;
    return true;
}
