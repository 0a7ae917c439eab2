#include "cli/commands/probe.h"

#include "cli/session/remarks.h"

static bool bind_variables(probe *tester, const question *asked, const variables *known,
                           const arithmetic *rules, problem *error) {
    const tree *formula = tester->values.tree;
    for (unsigned i = 0; i < asked->input_count; i++) {
        tester->inputs[i] = NO_NODE;
    }
    for (size_t i = 0; i < formula->uses.count; i++) {
        const node_id id = formula->uses.items[i].input;
        const unsigned number =
            input_number(asked->inputs, asked->input_count, formula->variables.names.items[i]);
        if (number < asked->input_count) {
            tester->inputs[number] = id;
        } else if (id != NO_NODE) {
            const variable *held = variable_for(known, formula, id, error);
            if (held == NULL ||
                !read_variable(held, formula, id, rules, &tester->values.values.items[id], error)) {
                return false;
            }
        }
    }
    return true;
}

bool probe_open(probe *tester, const question *asked, unsigned formula, const variables *known,
                const engine_config *config, problem *error) {
    const tree *parsed = &asked->formulas[formula];
    const arithmetic *rules = &config->rules;
    tester->format = rules->mode.format;
    tester->root = last_statement(parsed)->root;
    tester->input_count = asked->input_count;
    if (!evaluation_prepare(&tester->values, parsed, rules, error)) {
        return explain_angle(parsed, tester->values.failed, &rules->mode, error);
    }
    return bind_variables(tester, asked, known, rules, error) &&
           truth_prepare(&tester->exact, parsed, &rules->mode, error) &&
           set_true_constants(known, asked->inputs, asked->input_count, &tester->exact, error) &&
           (tester->machine = engine_open(config, error)) != NULL;
}

void probe_close(probe *tester) {
    engine_close(tester->machine);
    evaluation_free(&tester->values);
    truth_free(&tester->exact);
}

bool probe_run(probe *tester, const fx_word *point, result *found, problem *error) {
    for (unsigned i = 0; i < tester->input_count; i++) {
        if (tester->inputs[i] != NO_NODE) {
            tester->values.values.items[tester->inputs[i]].word = point[i];
        }
    }
    engine_reset_loaded(tester->machine);
    return evaluate(&tester->values, tester->machine, 0, tester->root, found, error);
}

double probe_error(probe *tester, const fx_word *point, unsigned halves, fx_word word) {
    const fx_format format = tester->format;
    for (unsigned i = 0; i < tester->input_count; i++) {
        if (tester->inputs[i] != NO_NODE) {
            real_set_scaled(truth_at(&tester->exact, tester->inputs[i]),
                            2 * fx_raw(format, point[i]) + (halves >> i & 1),
                            -1 - format.fraction_bits);
        }
    }
    truth_evaluate(&tester->exact, 0, tester->root);
    return truth_error_lsb(&tester->exact, tester->root, format, word);
}

bool check_formula(invocation *call, const question *asked, unsigned formula, problem *error) {
    probe tester = {0};
    const bool sound = probe_open(&tester, asked, formula, &call->calculator->known,
                                  &settings_of(call)->engine, error);
    probe_close(&tester);
    return sound || blame(call, &asked->formulas[formula]);
}
