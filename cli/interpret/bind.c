#include "cli/interpret/bind.h"

#include "cli/common/names.h"
#include "cli/language/cast_advice.h"

static void suggest_name(const program *code, const variables *known, name wanted, problem *error) {
    suggestion guess = suggestion_for(wanted.text, wanted.length);
    for (size_t i = 0; i < known->values.count; i++) {
        suggestion_consider(&guess, known->index.names.items[i].text);
    }
    excerpt set_in_line;
    for (size_t i = 0; i < code->bindings.count; i++) {
        const name other = code->variables.names.items[i];
        const excerpt candidate = excerpt_of(other.text, other.length);
        if (code->bindings.items[i].input == NO_STEP &&
            suggestion_consider(&guess, candidate.text)) {
            set_in_line = candidate;
            guess.nearest = set_in_line.text;
        }
    }
    suggestion_consider(&guess, "pi");
    suggestion_consider(&guess, "e");
    for (size_t i = 0; function_name(i) != NULL; i++) {
        suggestion_consider(&guess, function_name(i));
    }
    suggestion_append(&guess, "", error);
}

static void describe_unset(const program *code, const variables *known, size_t number,
                           problem *error) {
    const name wanted = code->variables.names.items[number];
    const excerpt shown = excerpt_of(wanted.text, wanted.length);
    const operation *op;
    if (name_is(wanted, "ans")) {
        problem_set(error, STATUS_INPUT, "there is no result yet for 'ans' to hold");
    } else if (code->bindings.items[number].type.kind == TYPE_DECLARED) {
        problem_set(error, STATUS_INPUT, "'%s' has a format, but no value yet", shown.text);
    } else if (find_function(wanted.text, wanted.length, &op)) {
        problem_set(error, STATUS_INPUT, "'%s' is a function: expected '(' after it", shown.text);
    } else {
        problem_set(error, STATUS_INPUT, "unknown name '%s'", shown.text);
        if (!suggest_cast_for_type(wanted, error)) {
            suggest_name(code, known, wanted, error);
        }
    }
}

/* A word of another format is converted as its decimal would be. */
static bool bind_word(word_values *words, step_id input, const stored_variable *held,
                      problem *error) {
    arithmetic rules = words->code->rules;
    rules.mode.format = words->code->steps.items[input].format;
    fx_result value = {held->word, 0};
    if (!same_format(held->type.format, rules.mode.format) &&
        !word_from_format(&rules, held->type.format, held->word, &value, error)) {
        return false;
    }
    words->results.items[input] = (word_result){.word = value.word, .flags = value.flags};
    return true;
}

/* A table has only true values to work with, so there a word stands in for an unknown one. */
static void bind_true_value(true_values *exact, step_id input, const stored_variable *held) {
    if (exact->code->in_real_numbers && !real_is_known(&held->true_value)) {
        real_set_word(true_value_at(exact, input), held->type.format, held->word);
    } else {
        real_set(true_value_at(exact, input), &held->true_value);
    }
}

static bool is_among(name wanted, const name *names, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        if (same_name(names[i], wanted)) {
            return true;
        }
    }
    return false;
}

bool bind_variables(const program_values *values, const variables *known, const name *skipped,
                    unsigned skipped_count, problem *error) {
    const program *code = values->code;
    for (size_t i = 0; i < code->bindings.count; i++) {
        const step_id input = code->bindings.items[i].input;
        const name wanted = code->variables.names.items[i];
        if (input == NO_STEP || is_among(wanted, skipped, skipped_count)) {
            continue;
        }
        const stored_variable *held = find_variable(known, wanted);
        if (held == NULL || !held->has_value) {
            describe_unset(code, known, i, error);
            return problem_place(error, code->steps.items[input].place);
        }
        if (values->words != NULL && !bind_word(values->words, input, held, error)) {
            return problem_place(error, code->steps.items[input].place);
        }
        if (values->exact != NULL) {
            bind_true_value(values->exact, input, held);
        }
    }
    return true;
}

static bool store(const program_values *values, variables *known, name target, const binding *bound,
                  problem *error) {
    if (bound->assigned == NO_STEP && !bound->is_declared) {
        return true;
    }
    stored_variable *held = type_variable(known, target, bound->type, error);
    if (held == NULL || bound->assigned == NO_STEP) {
        return held != NULL;
    }
    held->has_value = true;
    held->word = values->words->results.items[bound->assigned].word;
    if (values->exact != NULL) {
        real_set(&held->true_value, true_value_at(values->exact, bound->assigned));
    }
    return true;
}

bool store_variables(const program_values *values, variables *known, problem *error) {
    const program *code = values->code;
    for (size_t i = 0; i < code->bindings.count; i++) {
        if (!store(values, known, code->variables.names.items[i], &code->bindings.items[i],
                   error)) {
            return false;
        }
    }
    return store(values, known, (name){"ans", 3}, &code->answer, error);
}
