#include "cli/language/tree.h"

#include <stdlib.h>

void tree_start(tree *parsed, const char *text, size_t length) {
    parsed->text = text;
    parsed->length = length;
    parsed->nodes.count = parsed->statements.count = parsed->uses.count = 0;
    parsed->answer = NO_NODE;
    name_index_empty(&parsed->variables);
}

variable_use *tree_use_of(tree *parsed, name variable, problem *error) {
    uint32_t number = name_index_find(&parsed->variables, variable);
    if (number == NOT_FOUND) {
        number = (uint32_t)parsed->uses.count;
        if (!name_index_add(&parsed->variables, variable, error) ||
            !LIST_APPEND(parsed->uses, error, (variable_use){NO_NODE, NO_NODE})) {
            return NULL;
        }
    }
    return &parsed->uses.items[number];
}

void tree_free(tree *parsed) {
    free(parsed->nodes.items);
    free(parsed->statements.items);
    free(parsed->uses.items);
    name_index_free(&parsed->variables);
}
