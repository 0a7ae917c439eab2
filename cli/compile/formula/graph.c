#include "cli/compile/formula/graph.h"

node_index operand_of(const graph_node *at, unsigned index) {
    if (at->kind == NODE_SUM) {
        return index < at->sum.count ? at->sum.terms[index].node : NO_NODE;
    }
    const node_index operands[] = {at->a, at->b, NO_NODE};
    return operands[index];
}

linear constant_sum(rational value) {
    return (linear){.constant = value};
}

linear single_term(node_index id) {
    return (linear){.terms = {{id, rational_of(1)}}, .count = 1, .constant = rational_of(0)};
}

linear as_sum(const graph *formula, node_index id) {
    return formula->nodes[id].kind == NODE_SUM ? formula->nodes[id].sum : single_term(id);
}

linear scale_sum(linear sum, rational factor) {
    sum.count = factor.value.head == 0 ? 0 : sum.count;
    sum.constant = rational_mul(sum.constant, factor);
    for (unsigned i = 0; i < sum.count; i++) {
        sum.terms[i].coefficient = rational_mul(sum.terms[i].coefficient, factor);
    }
    return sum;
}

linear shift_sum(linear sum, rational constant) {
    sum.constant = rational_add(sum.constant, constant);
    return sum;
}

interval range_of_sum(const graph *formula, const linear *sum) {
    interval range = enclose_precise(sum->constant.value);
    for (unsigned i = 0; i < sum->count; i++) {
        range = enclose_add(range, enclose_mul(enclose_precise(sum->terms[i].coefficient.value),
                                               formula->nodes[sum->terms[i].node].range));
    }
    return range;
}
