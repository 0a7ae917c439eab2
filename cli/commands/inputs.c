#include "cli/commands/inputs.h"

#include "cli/common/word_text.h"
#include "cli/interpret/bind.h"

bool constant_value(invocation *call, name text, real *value, problem *error) {
    scope names = session_scope(call->calculator);
    names.in_real_numbers = true;
    program code = {0};
    true_values exact = {0};
    call->where.text = text.text;
    call->where.length = text.length;
    bool found =
        lower_line(&code, text.text, text.length, &names, error) &&
        true_values_prepare(&exact, &code, error) &&
        bind_variables(&(program_values){&code, NULL, &exact}, names.known, NULL, 0, error);
    if (found && code.statements.count == 0) {
        found = fail_with_usage(call, error);
    } else if (found) {
        real_set(value, true_values_result(&exact));
        if (!real_is_known(value)) {
            found = FAIL(error, STATUS_INPUT, "%s has no true value",
                         excerpt_of(text.text, text.length).text);
        }
    }
    true_values_free(&exact);
    program_free(&code);
    return found;
}

const given_input *find_given(const input_list *inputs, name variable) {
    for (unsigned i = 0; i < inputs->given_count; i++) {
        if (same_name(inputs->given[i].variable, variable)) {
            return &inputs->given[i];
        }
    }
    return NULL;
}

bool is_free(const input_list *inputs, const variables *known, name variable) {
    return find_given(inputs, variable) != NULL || !has_value(known, variable);
}

static excerpt shown(const given_input *given) {
    return excerpt_of(given->text, strlen(given->text));
}

static bool read_range(invocation *call, const char *low, given_input *given, problem *error) {
    const char *dots = strstr(low, "..");
    if (dots == NULL || dots == low || dots[2] == '\0' || dots[2] == '.') {
        return FAIL(error, STATUS_INPUT, "%s is not a range: expected two ends, as in x=0..0.5",
                    shown(given).text);
    }
    given->has_range = true;
    if (!constant_value(call, (name){low, (size_t)(dots - low)}, &given->low, error) ||
        !constant_value(call, (name){dots + 2, strlen(dots + 2)}, &given->high, error)) {
        return false;
    }
    if (real_compare(&given->low, &given->high) > 0) {
        return FAIL(error, STATUS_INPUT, "the range %s is reversed: the lower end comes first",
                    shown(given).text);
    }
    return true;
}

static bool read_format(const char *text, size_t length, fx_format *format, problem *error) {
    format_guess guess;
    if (!parse_format(text, length, format, &guess, error)) {
        return false;
    }
    note_format_guess(PROGRAM, text, length, *format, guess);
    return true;
}

static bool read_input(invocation *call, const char *text, input_list *inputs, problem *error) {
    const name input_name = {text, strcspn(text, " :=")};
    if (inputs->given_count == MOST_INPUTS) {
        return FAIL(error, STATUS_INPUT, "there are more ranges than the limit of %d", MOST_INPUTS);
    }
    if (find_given(inputs, input_name) != NULL) {
        return FAIL(error, STATUS_INPUT, "%s is a second range for its variable",
                    excerpt_of(text, strlen(text)).text);
    }
    given_input *given = &inputs->given[inputs->given_count++];
    *given = (given_input){.text = text, .variable = input_name};
    real_init(&given->low);
    real_init(&given->high);

    const char *mark = strpbrk(text, ":=");
    const char *equals = strchrnul(text, '=');
    engine_config *config = &call->calculator->chosen.engine;
    const fx_format usual = config->rules.mode.format;
    const stored_variable *held = find_variable(&call->calculator->known, given->variable);
    fx_format format =
        held != NULL && held->type.kind != TYPE_FOLLOWS_FORMAT ? held->type.format : usual;
    if (*mark == ':') {
        if (!read_format(mark + 1, (size_t)(equals - mark - 1), &format, error)) {
            return false;
        }
        inputs->typed[inputs->typed_count++] = (typed_input){given->variable, format};
    }
    /* A raw word at an end of the range is one of the input's own format. */
    config->rules.mode.format = format;
    const bool is_sound = *equals == '\0' || read_range(call, equals + 1, given, error);
    config->rules.mode.format = usual;
    return is_sound;
}

bool read_inputs(invocation *call, input_list *inputs, problem *error) {
    for (size_t i = 0; i < call->inputs.count; i++) {
        if (!read_input(call, call->inputs.items[i], inputs, error)) {
            return false;
        }
    }
    return true;
}

void inputs_free(input_list *inputs) {
    for (unsigned i = 0; i < inputs->given_count; i++) {
        real_clear(&inputs->given[i].low);
        real_clear(&inputs->given[i].high);
    }
}

/* The input's number, or inputs->count if it is none of them. */
static unsigned input_number(const input_list *inputs, name wanted) {
    unsigned number = 0;
    while (number < inputs->count && !same_name(inputs->names[number], wanted)) {
        number++;
    }
    return number;
}

static bool add_input(input_list *inputs, name variable, fx_format format, problem *error) {
    const unsigned number = input_number(inputs, variable);
    if (number < inputs->count && !same_format(inputs->formats[number], format)) {
        const excerpt text = excerpt_of(variable.text, variable.length);
        return FAIL(error, STATUS_INPUT,
                    "%s has another format in each formula: give it once, as the operand %s:%s",
                    text.text, text.text, name_of_format(format).text);
    }
    if (number == MOST_INPUTS) {
        return FAIL(error, STATUS_INPUT, "there are more inputs than the limit of %d", MOST_INPUTS);
    }
    inputs->names[number] = variable;
    inputs->formats[number] = format;
    inputs->count += number == inputs->count;
    return true;
}

/* `known` is NULL to take every variable that the program reads. */
static bool add_inputs(input_list *inputs, const variables *known, const program *code,
                       problem *error) {
    for (size_t i = 0; i < code->bindings.count; i++) {
        const name variable = code->variables.names.items[i];
        const step_id input = code->bindings.items[i].input;
        if (input != NO_STEP && (known == NULL || is_free(inputs, known, variable)) &&
            !add_input(inputs, variable, code->steps.items[input].format, error)) {
            return false;
        }
    }
    return true;
}

bool choose_inputs(input_list *inputs, const variables *known, const program *programs,
                   unsigned program_count, bool needs_one, problem *error) {
    inputs->count = 0;
    for (int takes_all = 0; takes_all <= needs_one && inputs->count == 0; takes_all++) {
        for (unsigned i = 0; i < program_count; i++) {
            if (!add_inputs(inputs, takes_all ? NULL : known, &programs[i], error)) {
                return false;
            }
        }
    }
    for (const given_input *given = inputs->given; given < inputs->given + inputs->given_count;
         given++) {
        if (input_number(inputs, given->variable) == inputs->count) {
            return FAIL(error, STATUS_INPUT,
                        "the %s %s is for a variable that the expression does not read",
                        given->has_range ? "range" : "format", shown(given).text);
        }
    }
    return true;
}

void order_as_given(input_list *inputs) {
    for (unsigned place = 0; place < inputs->given_count; place++) {
        const unsigned number = input_number(inputs, inputs->given[place].variable);
        const fx_format format = inputs->formats[number];
        for (unsigned i = number; i > place; i--) {
            inputs->names[i] = inputs->names[i - 1];
            inputs->formats[i] = inputs->formats[i - 1];
        }
        inputs->names[place] = inputs->given[place].variable;
        inputs->formats[place] = format;
    }
}

bool axis_of(const input_list *inputs, unsigned number, axis *line, problem *error) {
    const fx_format format = inputs->formats[number];
    *line = (axis){inputs->names[number], format, fx_raw(format, fx_lowest(format)),
                   .high = fx_highest(format)};
    const given_input *given = find_given(inputs, line->variable);
    if (given == NULL || !given->has_range) {
        return true;
    }
    const fx_result low = real_to_word(&given->low, &(fx_mode){format, .rounding = FX_ROUND_CEIL});
    const fx_result high =
        real_to_word(&given->high, &(fx_mode){format, .rounding = FX_ROUND_FLOOR});
    if (((low.flags | high.flags) & FX_OVERFLOW) != 0) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "the range %s has an end outside %s, whose range is %s", shown(given).text,
                    name_of_format(format).text, range_of_format(format).text);
    }
    line->low = fx_raw(format, low.word);
    line->high = fx_raw(format, high.word);
    if (line->low > line->high) {
        return FAIL(error, STATUS_INPUT, "the range %s is empty: no word of %s lies in it",
                    shown(given).text, name_of_format(format).text);
    }
    return true;
}

bool domain_of(const invocation *call, const input_list *inputs, sampling plan, domain *points,
               problem *error) {
    *points = (domain){.axis_count = inputs->count};
    for (unsigned i = 0; i < inputs->count; i++) {
        if (!axis_of(inputs, i, &points->axes[i], error)) {
            return false;
        }
    }
    return domain_plan(points, option_value(call, OPTION_EXHAUSTIVE) != NULL ? every_point : plan,
                       error);
}
