#include "cli/evaluate/truth.h"

#include <stdlib.h>

static bool prepare_node(const truth *exact, const node *leaf, real *value, problem *error) {
    const name text = text_of(exact->tree, leaf->place);
    fx_word word;
    switch (leaf->kind) {
    case NODE_DECIMAL:
        real_set_decimal(value, &leaf->decimal);
        break;
    case NODE_RAW:
        if (!word_from_raw(exact->mode.format, leaf->raw, text.text, text.length, &word, error)) {
            return problem_place(error, leaf->place);
        }
        real_set_word(value, exact->mode.format, word);
        break;
    case NODE_PI:
        mpfr_const_pi(value->nearest, MPFR_RNDN);
        real_from_nearest(value, false);
        break;
    case NODE_E:
        real_set_scaled(exact->reals.items, 1, 0);
        real_apply(value, mpfr_exp, exact->reals.items);
        break;
    case NODE_COUNT:
        real_set_scaled(value, leaf->count, 0);
        break;
    default:
        break;
    }
    return true;
}

bool truth_prepare(truth *exact, const tree *parsed, const fx_mode *mode, problem *error) {
    exact->tree = parsed;
    exact->mode = *mode;
    if (!LIST_RESERVE(exact->reals, parsed->nodes.count + 2, error)) {
        return false;
    }
    while (exact->reals.count < parsed->nodes.count + 2) {
        real_init(&exact->reals.items[exact->reals.count++]);
    }
    for (node_id id = 0; id < parsed->nodes.count; id++) {
        if (!prepare_node(exact, &parsed->nodes.items[id], truth_at(exact, id), error)) {
            return false;
        }
    }
    return true;
}

static void evaluate_operation(const truth *exact, const node *source, real *value) {
    const operation *op = source->op;
    if (op->loaded != NULL) {
        real_set_unknown(value);
        return;
    }
    const real *a = truth_at(exact, source->operands[0]);
    const real *b = truth_at(exact, source->operands[source->operand_count - 1]);
    const fx_mode *mode = &exact->mode;
    if (!real_is_known(a) || !real_is_known(b)) {
        real_set_unknown(value);
    } else if (op->truth != NULL) {
        op->truth(value, a, b, mode);
    } else if (op->mpfr != NULL) {
        real_apply(value, op->mpfr, a);
    } else {
        /* Only words have bits, so the true operands become words first. */
        const fx_word words[] = {real_to_word(a, mode).word, real_to_word(b, mode).word};
        real_set_word(value, mode->format, call_core(op->core, mode, words).word);
    }
}

static void evaluate_power(const truth *exact, const node *source, real *value) {
    real *so_far = exact->reals.items;
    real_set_scaled(value, 1, 0);
    for (uint32_t factors = 0; factors < source->count; factors++) {
        real_set(so_far, value);
        real_mul(value, so_far, truth_at(exact, source->operands[0]), &exact->mode);
    }
}

const real *truth_evaluate(truth *exact, node_id first, node_id root) {
    for (node_id id = first; id <= root; id++) {
        const node *source = &exact->tree->nodes.items[id];
        if (source->kind == NODE_COPY) {
            real_set(truth_at(exact, id), truth_at(exact, source->operands[0]));
        } else if (source->kind == NODE_OPERATION) {
            evaluate_operation(exact, source, truth_at(exact, id));
        } else if (source->kind == NODE_POWER) {
            evaluate_power(exact, source, truth_at(exact, id));
        }
    }
    return truth_at(exact, root);
}

void truth_free(truth *exact) {
    while (exact->reals.count > 0) {
        real_clear(&exact->reals.items[--exact->reals.count]);
    }
    free(exact->reals.items);
}
