#include "cli/program/variables.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/formats.h"

stored_variable *find_variable(const variables *known, name wanted) {
    const uint32_t number = name_index_find(&known->index, wanted);
    return number != NOT_FOUND ? &known->values.items[number] : NULL;
}

static stored_variable *add_variable(variables *known, name added, problem *error) {
    if (!LIST_RESERVE(known->values, known->values.count + 1, error)) {
        return NULL;
    }
    char *copy = strndup(added.text, added.length);
    if (copy == NULL || !name_index_add(&known->index, (name){copy, added.length}, error)) {
        free(copy);
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    stored_variable *held = &known->values.items[known->values.count++];
    *held = (stored_variable){0};
    real_init(&held->true_value);
    return held;
}

stored_variable *type_variable(variables *known, name target, variable_type type, problem *error) {
    stored_variable *held = find_variable(known, target);
    if (held == NULL) {
        held = add_variable(known, target, error);
    }
    if (held != NULL &&
        (held->type.kind != type.kind || !same_format(held->type.format, type.format))) {
        held->type = type;
        known->type_changes++;
    }
    return held;
}

void variables_free(variables *known) {
    for (size_t i = 0; i < known->values.count; i++) {
        real_clear(&known->values.items[i].true_value);
        free((void *)known->index.names.items[i].text);
    }
    free(known->values.items);
    name_index_free(&known->index);
}
