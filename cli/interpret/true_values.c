#include "cli/interpret/true_values.h"

#include <stdlib.h>

#include "cli/interpret/interpret.h"

static void set_number(const step *number, real *value) {
    switch (number->kind) {
    case STEP_DECIMAL:
        real_set_decimal(value, &number->decimal);
        break;
    case STEP_PI:
        real_set_pi(value);
        break;
    case STEP_E:
        real_set_e(value);
        break;
    case STEP_WORD:
    case STEP_COUNT:
        real_set_word(value, number->format, number->constant.word);
        break;
    default:
        break;
    }
}

bool true_values_prepare(true_values *exact, const program *code, problem *error) {
    exact->code = code;
    if (!LIST_RESERVE(exact->reals, code->steps.count + 2, error)) {
        return false;
    }
    while (exact->reals.count < code->steps.count + 2) {
        real *added = &exact->reals.items[exact->reals.count++];
        real_init(added);
        if (exact->precision > REAL_PRECISION) {
            real_set_precision(added, exact->precision);
        }
    }
    for (step_id id = 0; id < code->steps.count; id++) {
        set_number(&code->steps.items[id], true_value_at(exact, id));
    }
    return true;
}

/* Only words have bits, so the true operands become words first. */
static void apply_to_bits(const route *way, const real_operands *given, real *value) {
    fx_word words[FX_MAX_OPERANDS] = {real_to_word(given->a, &way->mode).word};
    if (way->op->operand_count == 2) {
        words[1] = real_to_word(given->b, &way->mode).word;
    }
    real_set_word(value, way->mode.format, call_core(way, words).word);
}

static bool take_step(void *values, const step *taken, step_id id, problem *error) {
    (void)error;
    if (taken->kind != STEP_OPERATION) {
        return true;
    }
    const true_values *exact = values;
    const operation *op = taken->route.op;
    const real *operands[MOST_OPERANDS] = {NULL};
    bool is_known = op->id != OP_LOADED;
    for (unsigned i = 0; i < taken->operand_count; i++) {
        operands[i] = true_value_at(exact, taken->operands[i]);
        is_known = is_known && real_is_known(operands[i]);
    }
    const real_operands given = {operands[0], operands[1], operands[2],
                                 exact->code->rules.angle_unit};
    if (!is_known) {
        real_set_unknown(true_value_at(exact, id));
    } else if (op->true_value != NULL) {
        op->true_value(true_value_at(exact, id), &given);
    } else {
        apply_to_bits(&taken->route, &given, true_value_at(exact, id));
    }
    return true;
}

void true_values_run(true_values *exact, step_id first, step_id end) {
    problem never;
    interpret(exact->code, first, end, take_step, exact, &never);
}

const real *true_values_result(true_values *exact) {
    true_values_run(exact, 0, (step_id)exact->code->steps.count);
    return true_value_at(exact, program_result(exact->code));
}

void true_values_free(true_values *exact) {
    while (exact->reals.count > 0) {
        real_clear(&exact->reals.items[--exact->reals.count]);
    }
    free(exact->reals.items);
}
