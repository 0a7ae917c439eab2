#include "cli/language/tree.h"

#include <stdlib.h>

void tree_free(tree *parsed) {
    free(parsed->nodes.items);
    free(parsed->statements.items);
    free(parsed->guesses.items);
    free(parsed->digits.items);
}
