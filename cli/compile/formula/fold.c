#include "cli/compile/formula/fold.h"

#include <stdlib.h>

#include "cli/compile/formula/algebra.h"
#include "cli/compile/formula/grow.h"

static unary_fold *const unary_folds[OP_LOADED] = {
    [OP_NEG] = fold_neg,     [OP_SQRT] = fold_sqrt,   [OP_SIN] = fold_sin,
    [OP_COS] = fold_cos,     [OP_TAN] = fold_tan,     [OP_ASIN] = fold_asin,
    [OP_ACOS] = fold_acos,   [OP_ATAN] = fold_atan,   [OP_EXP] = fold_exp2,
    [OP_EXP2] = fold_exp2,   [OP_LOG] = fold_log2,    [OP_LOG2] = fold_log2,
    [OP_LOG10] = fold_log2,  [OP_RECIP] = fold_recip, [OP_ABS] = fold_abs,
    [OP_FLOOR] = fold_floor, [OP_CEIL] = fold_ceil,   [OP_ROUND] = fold_round,
    [OP_TRUNC] = fold_trunc};

static binary_fold *const binary_folds[OP_LOADED] = {
    [OP_MUL] = fold_mul,     [OP_ADD] = add_sums, [OP_SUB] = fold_sub,
    [OP_DIV] = fold_div,     [OP_POW] = fold_pow, [OP_ATAN2] = fold_atan2,
    [OP_HYPOT] = fold_hypot, [OP_MIN] = fold_min, [OP_MAX] = fold_max};

static linear fold_operation(graph *formula, const real_step *taken, const linear *values) {
    const linear a = scale_sum(values[taken->operands[0]], taken->before);
    linear result = a;
    if (taken->id == OP_CLAMP) {
        result = fold_min(formula, fold_max(formula, a, values[taken->operands[1]]),
                          values[taken->operands[2]]);
    } else if (binary_folds[taken->id] != NULL) {
        result = binary_folds[taken->id](formula, a, values[taken->operands[1]]);
    } else if (unary_folds[taken->id] != NULL) {
        result = unary_folds[taken->id](formula, a);
    }
    return scale_sum(result, taken->after);
}

static linear fold_steps(graph *formula, const truth *exact, linear *values) {
    const compile_job *job = exact->job;
    for (step_id id = 0; id < job->code->steps.count; id++) {
        if (exact->is_constant[id]) {
            values[id] = constant_sum(exact->constants[id]);
        }
    }
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        const interval range = formula->nodes[i].range;
        values[job->input_steps[i]] = range.low == range.high ? constant_sum(rational_of(range.low))
                                                              : as_sum(formula, (node_index)i);
    }
    for (size_t i = 0; i < exact->step_count && !formula->is_full; i++) {
        values[exact->steps[i].result] = fold_operation(formula, &exact->steps[i], values);
    }
    return scale_sum(values[program_result(job->code)],
                     rational_of(two_to(job->result.fraction_bits)));
}

graph *fold_program(const truth *exact, interval known, problem *error) {
    const compile_job *job = exact->job;
    graph *formula = graph_open(&job->inputs);
    linear *values = calloc(job->code->steps.count, sizeof *values);
    if (formula == NULL || values == NULL) {
        free(formula);
        free(values);
        problem_set(error, STATUS_FAULT, "out of memory");
        return NULL;
    }
    linear result = fold_steps(formula, exact, values);
    free(values);
    if (job->saturates) {
        result = fold_saturation(formula, result, words_of_result(job));
    }
    formula->root = add_sum(formula, &result);
    formula->nodes[formula->root].range = intersection(formula->nodes[formula->root].range, known);
    if (job->tolerance <= 0.5) {
        result = fold_floor(
            formula,
            shift_sum(
                result,
                rational_of(denominator_of(formula->nodes[formula->root].step) == 1 ? 0 : 0.5)));
        formula->root = add_sum(formula, &result);
    }
    if (formula->is_full) {
        free(formula);
        problem_set(error, STATUS_INPUT,
                    "the formula has more than about %d parts: compile it in pieces",
                    MOST_NODES / 3);
        return NULL;
    }
    return formula;
}
