#include "cli/evaluate/variables.h"

#include <stdlib.h>
#include <string.h>

#include "cli/common/formats.h"
#include "cli/common/names.h"

const variable *find_variable(const variables *known, name wanted) {
    const uint32_t number = name_index_find(&known->index, wanted);
    return number != NOT_FOUND ? &known->values.items[number] : NULL;
}

static bool add_variable(variables *known, name added, problem *error) {
    if (!LIST_RESERVE(known->values, known->values.count + 1, error)) {
        return false;
    }
    char *copy = strndup(added.text, added.length);
    if (copy == NULL || !name_index_add(&known->index, (name){copy, added.length}, error)) {
        free(copy);
        return FAIL_NO_MEMORY(error);
    }
    known->values.items[known->values.count++] = (variable){0};
    return true;
}

static void forget_exact(variable *held) {
    if (held->exact != NULL) {
        real_clear(held->exact);
        free(held->exact);
        held->exact = NULL;
    }
}

bool set_variable(variables *known, name target, fx_format format, fx_word word, const real *exact,
                  problem *error) {
    uint32_t number = name_index_find(&known->index, target);
    if (number == NOT_FOUND) {
        number = (uint32_t)known->values.count;
        if (!add_variable(known, target, error)) {
            return false;
        }
    }
    variable *held = &known->values.items[number];
    held->format = format;
    held->word = word;
    if (exact == NULL) {
        forget_exact(held);
        return true;
    }
    if (held->exact == NULL) {
        if ((held->exact = malloc(sizeof *held->exact)) == NULL) {
            return FAIL_NO_MEMORY(error);
        }
        real_init(held->exact);
    }
    real_set(held->exact, exact);
    return true;
}

void variables_free(variables *known) {
    for (size_t i = 0; i < known->values.count; i++) {
        forget_exact(&known->values.items[i]);
        free((void *)known->index.names.items[i].text);
    }
    free(known->values.items);
    name_index_free(&known->index);
}

static void describe_unknown(const variables *known, const tree *parsed, name wanted,
                             problem *error) {
    const excerpt shown = excerpt_of(wanted.text, wanted.length);
    const operation *op;
    if (name_is(wanted, "ans")) {
        problem_set(error, STATUS_INPUT, "there is no result yet for 'ans' to hold");
        return;
    }
    if (find_function(wanted.text, wanted.length, &op)) {
        problem_set(error, STATUS_INPUT, "'%s' is a function: expected '(' after it", shown.text);
        return;
    }
    suggestion guess = suggestion_for(wanted.text, wanted.length);
    for (size_t i = 0; i < known->values.count; i++) {
        suggestion_consider(&guess, known->index.names.items[i].text);
    }
    excerpt set_in_line;
    for (size_t i = 0; i < parsed->uses.count; i++) {
        const name other = parsed->variables.names.items[i];
        const excerpt candidate = excerpt_of(other.text, other.length);
        if (parsed->uses.items[i].input == NO_NODE && suggestion_consider(&guess, candidate.text)) {
            set_in_line = candidate;
            guess.nearest = set_in_line.text;
        }
    }
    suggestion_consider(&guess, "pi");
    suggestion_consider(&guess, "e");
    for (size_t i = 0; function_name(i) != NULL; i++) {
        suggestion_consider(&guess, function_name(i));
    }
    problem_set(error, STATUS_INPUT, "unknown name '%s'", shown.text);
    suggestion_append(&guess, "", error);
}

const variable *variable_for(const variables *known, const tree *parsed, node_id input,
                             problem *error) {
    const span place = parsed->nodes.items[input].place;
    const variable *held = find_variable(known, text_of(parsed, place));
    if (held == NULL) {
        describe_unknown(known, parsed, text_of(parsed, place), error);
        problem_place(error, place);
    }
    return held;
}

bool read_variable(const variable *held, const tree *parsed, node_id input, const arithmetic *rules,
                   fx_result *value, problem *error) {
    *value = (fx_result){held->word, 0};
    return same_format(held->format, rules->mode.format) ||
           word_from_format(rules, held->format, held->word, value, error) ||
           problem_place(error, parsed->nodes.items[input].place);
}
