#include "cli/program/program.h"

#include <stdlib.h>

void program_empty(program *code) {
    code->steps.count = code->statements.count = code->bindings.count = code->guesses.count = 0;
    name_index_empty(&code->variables);
    code->answer = (binding){.input = NO_STEP, .assigned = NO_STEP};
    code->habits = 0;
    while (code->loaded_calls.count > 0) {
        free(code->loaded_calls.items[--code->loaded_calls.count]);
    }
}

void program_free(program *code) {
    program_empty(code);
    free(code->loaded_calls.items);
    free(code->steps.items);
    free(code->statements.items);
    name_index_free(&code->variables);
    free(code->bindings.items);
    free(code->guesses.items);
    tree_free(&code->parsed);
    free(code->node_steps.items);
}

step_id program_input(const program *code, name variable) {
    const uint32_t number = name_index_find(&code->variables, variable);
    return number != NOT_FOUND ? code->bindings.items[number].input : NO_STEP;
}

const step *program_loaded_call(const program *code) {
    for (size_t id = 0; id < code->steps.count; id++) {
        if (is_operation(&code->steps.items[id], OP_LOADED)) {
            return &code->steps.items[id];
        }
    }
    return NULL;
}
