#include "cli/session/calculate.h"

#include "cli/interpret/bind.h"
#include "cli/session/warnings.h"

static const name answer_name = {"ans", 3};

bool settle_answer(session *calculator, problem *error) {
    if (calculator->unsettled_line.count == 0) {
        return true;
    }
    const scope names = session_scope(calculator);
    program code = {0};
    true_values exact = {0};
    const bool done =
        lower_line(&code, calculator->unsettled_line.items, calculator->unsettled_line.count,
                   &names, error) &&
        true_values_prepare(&exact, &code, error) &&
        bind_variables(&(program_values){&code, NULL, &exact}, &calculator->known, NULL, 0, error);
    if (done) {
        real_set(&find_variable(&calculator->known, answer_name)->true_value,
                 true_values_result(&exact));
        calculator->unsettled_line.count = 0;
    }
    true_values_free(&exact);
    program_free(&code);
    return done;
}

static bool needs_true_values(const session *calculator) {
    const program *line = &calculator->line;
    if (calculator->runs_each || shows_true_value(&calculator->chosen.style)) {
        return true;
    }
    for (size_t i = 0; i < line->bindings.count; i++) {
        const binding *bound = &line->bindings.items[i];
        if (bound->assigned != NO_STEP || bound->is_declared ||
            same_name(line->variables.names.items[i], answer_name)) {
            return true;
        }
    }
    return false;
}

bool prepare_line(session *calculator, const source_line *where, problem *error) {
    const scope names = session_scope(calculator);
    program *line = &calculator->line;
    if (!lower_line(line, where->text, where->length, &names, error) ||
        !words_prepare(&calculator->words, line, calculator->machine, error) ||
        !LIST_RESERVE(calculator->results, line->statements.count, error)) {
        return false;
    }
    calculator->has_true_values = needs_true_values(calculator);
    if (!calculator->has_true_values) {
        return true;
    }
    return settle_answer(calculator, error) && true_values_prepare(&calculator->exact, line, error);
}

static bool convert_result(const settings *chosen, statement_result *shown, problem *error) {
    arithmetic target = chosen->engine.rules;
    target.mode.format = chosen->to_format;
    fx_result converted;
    if (!word_from_format(&target, shown->format, shown->value.word, &converted, error)) {
        return problem_place(error, shown->source->place);
    }
    shown->format = chosen->to_format;
    shown->has_own_format = false;
    shown->value.word = converted.word;
    shown->value.flags |= converted.flags;
    return true;
}

static bool run_statement(session *calculator, size_t index, problem *error) {
    const settings *chosen = &calculator->chosen;
    const program *line = &calculator->line;
    const statement *current = &line->statements.items[index];
    if (!words_run(&calculator->words, current->first, current->end, current->value, error)) {
        return false;
    }
    statement_result *shown = &calculator->results.items[index];
    const fx_format format = line->steps.items[current->value].format;
    *shown = (statement_result){&calculator->words,
                                current,
                                format,
                                calculator->words.total,
                                .has_cycles = chosen->engine.kind != ENGINE_CORE,
                                .has_own_format = !same_format(format, line->rules.mode.format)};
    const bool is_output =
        !current->assigns || (calculator->runs_each && index + 1 == line->statements.count);
    if (chosen->converts && is_output && !convert_result(chosen, shown, error)) {
        return false;
    }
    if (calculator->has_true_values) {
        true_values *exact = &calculator->exact;
        true_values_run(exact, current->first, current->end);
        shown->true_value = true_value_at(exact, current->value);
        shown->error_lsb = error_in_lsb(exact, shown->format, shown->value.word, shown->true_value);
    }
    return true;
}

static bool remember_unsettled(session *calculator, problem *error) {
    const program *line = &calculator->line;
    if (!LIST_RESERVE(calculator->unsettled_line, line->length, error)) {
        return false;
    }
    memcpy(calculator->unsettled_line.items, line->text, line->length);
    calculator->unsettled_line.count = line->length;
    return true;
}

bool run_line(session *calculator, problem *error) {
    const program *line = &calculator->line;
    const program_values values = {line, &calculator->words,
                                   calculator->has_true_values ? &calculator->exact : NULL};
    if (!bind_variables(&values, &calculator->known, NULL, 0, error)) {
        return false;
    }
    for (size_t i = 0; i < line->statements.count; i++) {
        if (!run_statement(calculator, i, error)) {
            return false;
        }
    }
    if (!store_variables(&values, &calculator->known, error)) {
        return false;
    }
    if (calculator->has_true_values || line->statements.count == 0) {
        return true;
    }
    return remember_unsettled(calculator, error);
}

bool calculate(session *calculator, const source_line *where, problem *error) {
    const program *line = &calculator->line;
    if (!prepare_line(calculator, where, error)) {
        hint_at_habits(calculator, where, line);
        return false;
    }
    if (line->guesses.count + line->loaded_calls.count > 0) {
        note_formats(calculator, where, line);
    }
    if (!run_line(calculator, error)) {
        hint_at_habits(calculator, where, line);
        return false;
    }
    for (size_t i = 0; i < line->statements.count; i++) {
        const statement_result *shown = &calculator->results.items[i];
        const bool is_printed =
            !calculator->silent && (calculator->interactive || !shown->source->assigns);
        if (is_printed) {
            report_result(&calculator->out, &calculator->chosen.style, shown);
        }
        if (shown->value.flags != 0) {
            warn_of_flags(calculator, where, shown, is_printed);
        }
    }
    if (line->habits != 0) {
        hint_at_habits(calculator, where, line);
    }
    return true;
}
