#include "cli/commands/formula.h"

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/language/parser.h"
#include "cli/session/remarks.h"
#include "cli/walk/walker.h"

bool blame(invocation *call, const tree *formula) {
    call->where.text = formula->text;
    call->where.length = formula->length;
    return false;
}

bool parse_formula(invocation *call, const char *text, size_t length, tree *formula,
                   problem *error) {
    const bool parsed =
        parse_line(formula, text, length, library_functions(call->calculator->loaded), error);
    blame(call, formula);
    return parsed && (formula->statements.count > 0 || fail_with_usage(call, error));
}

unsigned input_number(const name *inputs, unsigned count, name wanted) {
    unsigned number = 0;
    while (number < count && !same_name(inputs[number], wanted)) {
        number++;
    }
    return number;
}

bool set_true_constants(const variables *known, const name *inputs, unsigned input_count,
                        truth *exact, problem *error) {
    const tree *formula = exact->tree;
    for (size_t i = 0; i < formula->uses.count; i++) {
        const node_id id = formula->uses.items[i].input;
        if (id == NO_NODE ||
            input_number(inputs, input_count, formula->variables.names.items[i]) < input_count) {
            continue;
        }
        const variable *held = variable_for(known, formula, id, error);
        if (held == NULL) {
            return false;
        }
        real_set_word(truth_at(exact, id), held->format, held->word);
    }
    return true;
}

bool constant_value(invocation *call, const char *text, size_t length, real *value,
                    problem *error) {
    tree formula = {0};
    truth exact = {0};
    bool found = parse_formula(call, text, length, &formula, error) &&
                 truth_prepare(&exact, &formula, mode_of(call), error) &&
                 set_true_constants(&call->calculator->known, NULL, 0, &exact, error);
    if (found) {
        real_set(value, truth_evaluate(&exact, 0, last_statement(&formula)->root));
        found = real_is_known(value) ||
                FAIL(error, STATUS_INPUT, "%s has no true value", excerpt_of(text, length).text);
    }
    truth_free(&exact);
    tree_free(&formula);
    return found;
}

const range *range_of(const question *asked, name input) {
    for (unsigned i = 0; i < asked->range_count; i++) {
        if (same_name(asked->ranges[i].variable, input)) {
            return &asked->ranges[i];
        }
    }
    return NULL;
}

static bool read_range(invocation *call, const char *text, question *asked, problem *error) {
    const excerpt shown = excerpt_of(text, strlen(text));
    const name used = {text, strcspn(text, " =")};
    const char *low = strchr(text, '=') + 1;
    const char *dots = strstr(low, "..");
    if (asked->range_count == MOST_INPUTS) {
        return FAIL(error, STATUS_INPUT, "there are more ranges than the limit of %d", MOST_INPUTS);
    }
    if (range_of(asked, used) != NULL) {
        return FAIL(error, STATUS_INPUT, "%s is a second range for its variable", shown.text);
    }
    if (dots == low || dots[2] == '\0' || dots[2] == '.') {
        return FAIL(error, STATUS_INPUT, "%s is not a range: expected two ends, as in x=0..0.5",
                    shown.text);
    }
    range *read = &asked->ranges[asked->range_count++];
    *read = (range){.text = text, .variable = used};
    real_init(&read->low);
    real_init(&read->high);
    return constant_value(call, low, (size_t)(dots - low), &read->low, error) &&
           constant_value(call, dots + 2, strlen(dots + 2), &read->high, error) &&
           (real_compare(&read->low, &read->high) <= 0 ||
            FAIL(error, STATUS_INPUT, "the range %s is reversed: the lower end comes first",
                 shown.text));
}

static bool add_inputs(const variables *known, const tree *formula, bool all, question *asked,
                       problem *error) {
    for (size_t i = 0; i < formula->uses.count; i++) {
        const name used = formula->variables.names.items[i];
        if (formula->uses.items[i].input == NO_NODE ||
            input_number(asked->inputs, asked->input_count, used) < asked->input_count ||
            (!all && range_of(asked, used) == NULL && find_variable(known, used) != NULL)) {
            continue;
        }
        if (asked->input_count == MOST_INPUTS) {
            return FAIL(error, STATUS_INPUT, "there are more inputs than the limit of %d",
                        MOST_INPUTS);
        }
        asked->inputs[asked->input_count++] = used;
    }
    return true;
}

static bool choose_inputs(const variables *known, question *asked, problem *error) {
    for (int all = 0; all <= 1 && asked->input_count == 0; all++) {
        for (unsigned i = 0; i < asked->formula_count; i++) {
            if (!add_inputs(known, &asked->formulas[i], all, asked, error)) {
                return false;
            }
        }
    }
    for (const range *given = asked->ranges; given < asked->ranges + asked->range_count; given++) {
        if (input_number(asked->inputs, asked->input_count, given->variable) ==
            asked->input_count) {
            return FAIL(error, STATUS_INPUT,
                        "the range %s is for a variable that the expression does not read",
                        excerpt_of(given->text, strlen(given->text)).text);
        }
    }
    return true;
}

bool read_question(invocation *call, unsigned formula_count, question *asked, problem *error) {
    if (formula_count == 2 && call->expressions.count != 2) {
        fail_with_usage(call, error);
        problem_append(error, ", with quotes round each expression that has spaces");
        return false;
    }
    for (size_t i = 0; i < call->ranges.count; i++) {
        if (!read_range(call, call->ranges.items[i], asked, error)) {
            return false;
        }
    }
    for (unsigned i = 0; i < formula_count; i++) {
        const char *text = formula_count == 1 ? call->joined : call->expressions.items[i];
        if (!parse_formula(call, text, strlen(text), &asked->formulas[asked->formula_count++],
                           error)) {
            return false;
        }
        hint_at_angles(call->calculator, &call->where, &asked->formulas[i], NULL);
    }
    return choose_inputs(&call->calculator->known, asked, error);
}

void question_free(question *asked) {
    for (unsigned i = 0; i < asked->formula_count; i++) {
        tree_free(&asked->formulas[i]);
    }
    for (unsigned i = 0; i < asked->range_count; i++) {
        real_clear(&asked->ranges[i].low);
        real_clear(&asked->ranges[i].high);
    }
}

static bool narrow_axis(const range *given, fx_format format, axis *line, problem *error) {
    const excerpt shown = excerpt_of(given->text, strlen(given->text));
    const fx_result low =
        real_to_word(&given->low, &(fx_mode){format, FX_ROUND_CEIL, false, false});
    const fx_result high =
        real_to_word(&given->high, &(fx_mode){format, FX_ROUND_FLOOR, false, false});
    if (((low.flags | high.flags) & FX_OVERFLOW) != 0) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "the range %s has an end outside %s, whose range is %s", shown.text,
                    name_of_format(format).text, range_of_format(format).text);
    }
    line->low = fx_raw(format, low.word);
    line->high = fx_raw(format, high.word);
    return line->low <= line->high ||
           FAIL(error, STATUS_INPUT, "the range %s is empty: no word of %s lies in it", shown.text,
                name_of_format(format).text);
}

bool domain_of(const invocation *call, const question *asked, fx_format format, domain *inputs,
               problem *error) {
    *inputs = (domain){.format = format, .axis_count = asked->input_count};
    for (unsigned i = 0; i < asked->input_count; i++) {
        axis *line = &inputs->axes[i];
        *line = (axis){.variable = asked->inputs[i],
                       .low = fx_raw(format, fx_lowest(format)),
                       .high = fx_highest(format)};
        const range *given = range_of(asked, line->variable);
        if (given != NULL && !narrow_axis(given, format, line, error)) {
            return false;
        }
    }
    return domain_plan(inputs, call->asked->values[OPTION_EXHAUSTIVE] != NULL, error);
}

bool thread_option(const invocation *call, unsigned *threads, problem *error) {
    uint64_t count = 0;
    const bool valid = whole_option(call->asked, OPTION_JOBS, 1, MOST_THREADS, &count, error);
    *threads = (unsigned)count;
    return valid;
}
