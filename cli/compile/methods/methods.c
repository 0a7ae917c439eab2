#include "cli/compile/methods/methods.h"

bool build_by_method(builder *state, node_index id, demand wanted, fixed *result) {
    static node_method *const methods[] = {[NODE_SUM] = build_sum,
                                           [NODE_PRODUCT] = build_sum,
                                           [NODE_QUOTIENT] = build_quotient,
                                           [NODE_MIN] = build_choice,
                                           [NODE_MAX] = build_choice,
                                           [NODE_ABS] = build_abs,
                                           [NODE_WITH_SIGN] = build_with_sign,
                                           [NODE_FLOOR] = build_floor,
                                           [NODE_SQRT] = build_sqrt,
                                           [NODE_LOG2] = build_log2,
                                           [NODE_EXP2] = build_exp2,
                                           [NODE_POW] = build_pow,
                                           [NODE_COS] = build_cos,
                                           [NODE_ATAN2] = build_atan2};
    const graph_node *at = node_at(state, id);
    const method way = method_of(state, id);
    if (way == BY_RECIPROCAL) {
        return build(state, at->companion, wanted, result);
    }
    if (way == BY_ROUTINE) {
        return build_by_routine(state, id, wanted, result);
    }
    return (way == BY_OPERATION ? methods[at->kind] : build_curve)(state, id, wanted, result);
}
