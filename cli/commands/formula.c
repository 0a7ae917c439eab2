#include "cli/commands/formula.h"

#include "cli/session/warnings.h"

bool blame(invocation *call, const program *code) {
    call->where.text = code->text;
    call->where.length = code->length;
    return false;
}

bool lower_formula(invocation *call, const char *text, const input_list *inputs,
                   const engine_config *config, program *code, problem *error) {
    scope names = session_scope(call->calculator);
    names.config = config != NULL ? config : names.config;
    names.typed = inputs->typed;
    names.typed_count = inputs->typed_count;
    names.in_real_numbers = config == NULL;
    const bool lowered = lower_line(code, text, strlen(text), &names, error);
    blame(call, code);
    if (lowered && code->statements.count == 0) {
        return fail_with_usage(call, error);
    }
    return lowered;
}

bool read_formula(invocation *call, const char *text, const input_list *inputs,
                  const engine_config *config, program *code, problem *error) {
    const bool lowered = lower_formula(call, text, inputs, config, code, error);
    if (lowered) {
        note_formats(call->calculator, &call->where, code);
    }
    hint_at_habits(call->calculator, &call->where, code);
    return lowered;
}
