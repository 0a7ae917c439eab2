#include "cli/compile/formula/grow.h"

#include <stdlib.h>

#include "cli/compile/formula/ranges.h"

static bool same_node(const graph_node *a, const graph_node *b) {
    if (a->kind != b->kind || a->a != b->a || a->b != b->b || a->sum.count != b->sum.count ||
        !same_rational(a->sum.constant, b->sum.constant)) {
        return false;
    }
    for (unsigned i = 0; i < a->sum.count; i++) {
        if (a->sum.terms[i].node != b->sum.terms[i].node ||
            !same_rational(a->sum.terms[i].coefficient, b->sum.terms[i].coefficient)) {
            return false;
        }
    }
    return true;
}

static graph_node new_node(graph_kind kind, node_index a, node_index b) {
    return (graph_node){.kind = kind,
                        .a = a,
                        .b = b,
                        .range = everything,
                        .denominator = INFINITY,
                        .least = -1,
                        .clearance = -1,
                        .companion = NO_NODE};
}

static void find_source(graph *formula, node_index id) {
    graph_node *at = &formula->nodes[id];
    at->source = NO_NODE;
    for (unsigned i = 0; operand_of(at, i) != NO_NODE; i++) {
        const graph_node *operand = &formula->nodes[operand_of(at, i)];
        at->inputs |= operand->inputs;
        if (!is_constant(operand)) {
            at->source =
                at->source == NO_NODE || at->source == operand->source ? operand->source : id;
        }
    }
    at->source = at->source == NO_NODE ? id : at->source;
}

static node_index intern(graph *formula, const graph_node *wanted) {
    for (node_index id = 0; id < formula->count; id++) {
        if (same_node(&formula->nodes[id], wanted)) {
            return id;
        }
    }
    if (formula->count == MOST_NODES) {
        formula->is_full = true;
        return formula->variable;
    }
    const node_index id = formula->count++;
    formula->nodes[id] = *wanted;
    find_source(formula, id);
    analyse_node(formula, id);
    return id;
}

node_index add_node(graph *formula, graph_kind kind, node_index a, node_index b) {
    const bool swaps = kind == NODE_PRODUCT && b < a;
    const graph_node wanted = new_node(kind, swaps ? b : a, swaps ? a : b);
    return intern(formula, &wanted);
}

node_index add_capped_power(graph *formula, node_index base, node_index exponent, double cap) {
    graph_node wanted = new_node(NODE_POW, base, exponent);
    wanted.sum.constant = rational_of(cap);
    return intern(formula, &wanted);
}

static void insert_term(linear *sum, term added) {
    unsigned at = sum->count++;
    for (; at > 0 && sum->terms[at - 1].node > added.node; at--) {
        sum->terms[at] = sum->terms[at - 1];
    }
    sum->terms[at] = added;
}

/* Terms that are functions of one source become a sum of their own, which one curve can give. */
static linear group_terms(graph *formula, const linear *sum) {
    linear grouped = constant_sum(sum->constant);
    unsigned taken = 0;
    for (unsigned i = 0; i < sum->count; i++) {
        linear group = constant_sum(rational_of(0));
        for (unsigned j = i; j < sum->count; j++) {
            if ((taken >> j & 1) == 0 && formula->nodes[sum->terms[j].node].source ==
                                             formula->nodes[sum->terms[i].node].source) {
                insert_term(&group, sum->terms[j]);
                taken |= 1U << j;
            }
        }
        if (group.count == sum->count) {
            return *sum;
        }
        if (group.count > 0) {
            insert_term(&grouped, group.count == 1
                                      ? group.terms[0]
                                      : (term){add_sum(formula, &group), rational_of(1)});
        }
    }
    return grouped;
}

node_index add_sum(graph *formula, const linear *sum) {
    if (sum->count == 1 && sum->constant.value.head == 0 &&
        same_rational(sum->terms[0].coefficient, rational_of(1))) {
        return sum->terms[0].node;
    }
    graph_node wanted = new_node(NODE_SUM, NO_NODE, NO_NODE);
    wanted.sum = group_terms(formula, sum);
    return intern(formula, &wanted);
}

linear add_sums(graph *formula, linear a, linear b) {
    while (a.count + b.count > MOST_SUM_TERMS) {
        linear *longer = a.count > b.count ? &a : &b;
        *longer = single_term(add_sum(formula, longer));
    }
    linear sum = constant_sum(rational_add(a.constant, b.constant));
    for (unsigned i = 0; i < b.count; i++) {
        unsigned at = 0;
        while (at < a.count && a.terms[at].node != b.terms[i].node) {
            at++;
        }
        if (at == a.count) {
            a.terms[a.count++] = b.terms[i];
        } else {
            a.terms[at].coefficient = rational_add(a.terms[at].coefficient, b.terms[i].coefficient);
        }
    }
    for (unsigned i = 0; i < a.count; i++) {
        if (a.terms[i].coefficient.value.head != 0) {
            insert_term(&sum, a.terms[i]);
        }
    }
    return sum;
}

static node_index add_line(graph *formula, double slope, double offset) {
    const linear line = shift_sum(scale_sum(single_term(formula->variable), rational_of(slope)),
                                  rational_of(offset));
    return add_sum(formula, &line);
}

static void add_kernels(graph *formula) {
    const node_index variable = formula->variable = formula->count++;
    formula->nodes[variable] = new_node(NODE_ARGUMENT, NO_NODE, NO_NODE);
    formula->nodes[variable].range = (interval){0x1p-64, 1};
    formula->nodes[variable].source = variable;
    node_index *kernels = formula->kernels;
    kernels[KERNEL_LOG2] = add_node(formula, NODE_LOG2, add_line(formula, 2, 0), NO_NODE);
    kernels[KERNEL_EXP2] = add_node(formula, NODE_EXP2, add_line(formula, -1, 0), NO_NODE);
    kernels[KERNEL_SQRT] = add_node(formula, NODE_SQRT, variable, NO_NODE);
    kernels[KERNEL_SINE] = add_node(formula, NODE_COS, add_line(formula, 0.5, -0.25), NO_NODE);
    kernels[KERNEL_ATAN] = add_node(formula, NODE_ATAN2, variable, add_line(formula, 0, 1));
}

graph *graph_open(const domain *inputs) {
    graph *formula = calloc(1, sizeof *formula);
    if (formula == NULL) {
        return NULL;
    }
    formula->inputs = inputs;
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        const axis *line = &inputs->axes[i];
        const double step = two_to(-line->format.fraction_bits);
        graph_node *input = &formula->nodes[formula->count];
        *input = new_node(NODE_INPUT, NO_NODE, NO_NODE);
        input->range = (interval){(double)line->low * step, (double)line->high * step};
        input->step = rational_of(step);
        input->denominator = 1 / step;
        input->inputs = 1U << i;
        input->source = formula->count++;
    }
    add_kernels(formula);
    return formula;
}
