#include "cli/session/calculate.h"

#include "cli/language/parser.h"
#include "cli/session/remarks.h"

static bool needs_truth(const session *calculator) {
    return calculator->follows_truth || shows_truth(&calculator->chosen.style);
}

static bool check_loaded_calls(session *calculator, const source_line *where, problem *error) {
    const fx_format format = calculator->chosen.engine.rules.mode.format;
    const fx_format formats[MOST_OPERANDS] = {format, format, format, format};
    for (size_t i = 0; calculator->loaded != NULL && i < calculator->line.nodes.count; i++) {
        const node *at = &calculator->line.nodes.items[i];
        c_call call;
        if (at->kind != NODE_OPERATION || at->op->loaded == NULL) {
            continue;
        }
        if (!c_call_plan(&call, at->op->loaded, formats, at->operand_count, format, error) ||
            !library_review_call(calculator->loaded, &call, error)) {
            return problem_place(error, at->place);
        }
    }
    print_library_remarks(calculator, where);
    return true;
}

bool prepare_line(session *calculator, const source_line *where, problem *error) {
    const arithmetic *rules = &calculator->chosen.engine.rules;
    tree *line = &calculator->line;
    if (!parse_line(line, where->text, where->length, library_functions(calculator->loaded),
                    error) ||
        !check_loaded_calls(calculator, where, error)) {
        return false;
    }
    if (!evaluation_prepare(&calculator->values, line, rules, error)) {
        return explain_angle(line, calculator->values.failed, &rules->mode, error);
    }
    return LIST_RESERVE(calculator->results, line->statements.count, error) &&
           (!needs_truth(calculator) ||
            truth_prepare(&calculator->exact, line, &rules->mode, error));
}

static bool read_inputs(session *calculator, problem *error) {
    const tree *line = &calculator->line;
    for (size_t i = 0; i < line->uses.count; i++) {
        const node_id input = line->uses.items[i].input;
        if (input == NO_NODE) {
            continue;
        }
        const variable *held = variable_for(&calculator->known, line, input, error);
        if (held == NULL || !read_variable(held, line, input, &calculator->chosen.engine.rules,
                                           &calculator->values.values.items[input], error)) {
            return false;
        }
        if (calculator->follows_truth && held->exact != NULL) {
            real_set(truth_at(&calculator->exact, input), held->exact);
        } else if (needs_truth(calculator)) {
            real_set_word(truth_at(&calculator->exact, input), held->format, held->word);
        }
    }
    return true;
}

static bool convert_result(const settings *chosen, span place, shown_result *shown,
                           problem *error) {
    arithmetic target = chosen->engine.rules;
    target.mode.format = chosen->to_format;
    fx_result converted;
    if (!word_from_format(&target, shown->format, shown->value.word, &converted, error)) {
        return problem_place(error, place);
    }
    shown->format = chosen->to_format;
    shown->value.word = converted.word;
    shown->value.flags |= converted.flags;
    return true;
}

/* A variable holds a word, so that is its true value in the statements that follow. */
static void find_truth(session *calculator, const statement *current, shown_result *shown) {
    const tree *line = &calculator->line;
    truth *exact = &calculator->exact;
    for (node_id id = current->first; id <= current->root; id++) {
        const node *source = &line->nodes.items[id];
        if (source->kind == NODE_COPY && !calculator->follows_truth &&
            line->nodes.items[source->operands[0]].kind != NODE_INPUT) {
            real_set_word(truth_at(exact, id), shown->step_format,
                          calculator->values.values.items[id].word);
        } else {
            truth_evaluate(exact, id, id);
        }
    }
    shown->exact = truth_at(exact, current->root);
    shown->error_lsb = truth_error_lsb(exact, current->root, shown->format, shown->value.word);
}

static bool run_statement(session *calculator, const statement *current, shown_result *shown,
                          problem *error) {
    const settings *chosen = &calculator->chosen;
    shown->input = text_of(&calculator->line, current->place);
    shown->format = shown->step_format = chosen->engine.rules.mode.format;
    shown->has_cycles = chosen->engine.kind != ENGINE_CORE;
    if (!evaluate(&calculator->values, calculator->machine, current->first, current->root,
                  &shown->value, error)) {
        return false;
    }
    const bool is_final = !current->assigns || (calculator->follows_truth && !calculator->silent &&
                                                current == last_statement(&calculator->line));
    if (chosen->converts && is_final && !convert_result(chosen, current->place, shown, error)) {
        return false;
    }
    if (needs_truth(calculator)) {
        find_truth(calculator, current, shown);
    }
    return true;
}

static bool store(session *calculator, name target, node_id source, problem *error) {
    return source == NO_NODE ||
           set_variable(&calculator->known, target, calculator->chosen.engine.rules.mode.format,
                        calculator->values.values.items[source].word,
                        calculator->follows_truth ? truth_at(&calculator->exact, source) : NULL,
                        error);
}

bool run_line(session *calculator, problem *error) {
    const tree *line = &calculator->line;
    calculator->values.keeps_steps = shows_steps(&calculator->chosen.style);
    calculator->values.steps.count = 0;
    if (!read_inputs(calculator, error)) {
        return false;
    }
    for (size_t i = 0; i < line->statements.count; i++) {
        if (!run_statement(calculator, &line->statements.items[i], &calculator->results.items[i],
                           error)) {
            return false;
        }
    }
    for (size_t i = 0; i < line->uses.count; i++) {
        if (!store(calculator, line->variables.names.items[i], line->uses.items[i].assigned,
                   error)) {
            return false;
        }
    }
    return store(calculator, (name){"ans", 3}, line->answer, error);
}

void report_statement(session *calculator, const source_line *where, size_t index) {
    shown_result *shown = &calculator->results.items[index];
    shown->steps = calculator->values.steps.items;
    report_result(&calculator->out, &calculator->chosen.style, shown);
    if (shown->value.flags != 0) {
        remark_on_flags(calculator, where, shown, true);
    }
}

bool calculate(session *calculator, const source_line *where, problem *error) {
    if (!prepare_line(calculator, where, error) || !run_line(calculator, error)) {
        return false;
    }
    for (size_t i = 0; i < calculator->line.statements.count; i++) {
        if (!calculator->silent &&
            (calculator->interactive || !calculator->line.statements.items[i].assigns)) {
            report_statement(calculator, where, i);
        } else {
            remark_on_flags(calculator, where, &calculator->results.items[i], false);
        }
    }
    hint_at_angles(calculator, where, &calculator->line, &calculator->values);
    return true;
}
