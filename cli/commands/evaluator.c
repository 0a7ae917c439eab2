#include "cli/commands/evaluator.h"

#include "cli/interpret/bind.h"

bool evaluator_open(evaluator *self, const session *calculator, const program *code,
                    const input_list *inputs, problem *error) {
    self->code = code;
    self->format = code->steps.items[program_result(code)].format;
    self->formats = inputs->formats;
    self->input_count = inputs->count;
    for (unsigned i = 0; i < inputs->count; i++) {
        self->inputs[i] = program_input(code, inputs->names[i]);
    }
    self->machine = engine_open(calculator->chosen.engine.part, error);
    if (self->machine == NULL || !words_prepare(&self->words, code, self->machine, error) ||
        !true_values_prepare(&self->exact, code, error)) {
        return false;
    }
    const program_values values = {code, code->in_real_numbers ? NULL : &self->words, &self->exact};
    return bind_variables(&values, &calculator->known, inputs->names, inputs->count, error);
}

void evaluator_close(evaluator *self) {
    engine_close(self->machine);
    words_free(&self->words);
    true_values_free(&self->exact);
}

bool evaluate_words(evaluator *self, const fx_word *point, problem *error) {
    for (unsigned i = 0; i < self->input_count; i++) {
        if (self->inputs[i] != NO_STEP) {
            self->words.results.items[self->inputs[i]].word = point[i];
        }
    }
    engine_reset_loaded(self->machine);
    return words_run(&self->words, 0, (step_id)self->code->steps.count, program_result(self->code),
                     error);
}

const real *evaluate_true_value(evaluator *self, const fx_word *point, unsigned halves) {
    for (unsigned i = 0; i < self->input_count; i++) {
        if (self->inputs[i] != NO_STEP) {
            real_set_scaled(true_value_at(&self->exact, self->inputs[i]),
                            2 * fx_raw(self->formats[i], point[i]) + (halves >> i & 1),
                            -1 - self->formats[i].fraction_bits);
        }
    }
    return true_values_result(&self->exact);
}

double evaluator_error(evaluator *self, const real *true_value) {
    return error_in_lsb(&self->exact, self->format, self->words.total.word, true_value);
}

bool check_bindings(invocation *call, const program *code, const input_list *inputs,
                    problem *error) {
    evaluator trial = {0};
    const bool is_sound = evaluator_open(&trial, call->calculator, code, inputs, error);
    evaluator_close(&trial);
    return is_sound || blame(call, code);
}
