#include "cli/compile/starts.h"

#include <string.h>

static bool is_straight(const graph *formula, const graph_node *at) {
    return at->kind == NODE_SUM &&
           (at->sum.count != 1 ||
            formula->nodes[at->sum.terms[0].node].source == at->sum.terms[0].node) &&
           at->sum.count <= 1;
}

static method starting_method(const graph *formula, node_index id, start_kind kind) {
    const graph_node *at = &formula->nodes[id];
    if (kind == START_RECIPROCALS && at->kind == NODE_QUOTIENT && at->companion != NO_NODE) {
        return BY_RECIPROCAL;
    }
    const bool is_function = at->kind == NODE_QUOTIENT || at->kind >= NODE_SQRT;
    const bool takes_curve = kind == START_CURVES ? !is_straight(formula, at) || id == formula->root
                                                  : kind >= START_INNER_CURVES && is_function;
    if (!takes_curve) {
        return BY_OPERATION;
    }
    if (kind == START_OPERAND_CURVES &&
        source_of_curve(formula, id, BY_CURVE_OF_OPERAND) != NO_NODE) {
        return BY_CURVE_OF_OPERAND;
    }
    return source_of_curve(formula, id, BY_CURVE_OF_SOURCE) == NO_NODE ? BY_OPERATION
                                                                       : BY_CURVE_OF_SOURCE;
}

bool starting_plan(const builder *state, start_kind kind, plan *choices) {
    const graph *formula = state->formula;
    bool differs = kind == START_PLAIN;
    memset(choices, 0, sizeof *choices);
    for (node_index id = formula->kernels[KERNEL_COUNT - 1] + 1; id < formula->count; id++) {
        const graph_node *at = &formula->nodes[id];
        const method way = starting_method(formula, id, kind);
        choices->nodes[id].method = (uint8_t)way;
        choices->nodes[id].variants =
            kind == START_OPEN && at->kind == NODE_PRODUCT ? VARIANT_SECOND : 0;
        const method mark = kind == START_RECIPROCALS      ? BY_RECIPROCAL
                            : kind == START_OPERAND_CURVES ? BY_CURVE_OF_OPERAND
                                                           : BY_CURVE_OF_SOURCE;
        differs |= state->uses[id] > 0 && (way == mark || choices->nodes[id].variants != 0);
    }
    return differs;
}
