#include "cli/compile/formula/algebra.h"

#include "cli/compile/formula/evaluate.h"
#include "cli/compile/formula/grow.h"
#include "cli/compile/formula/ranges.h"

enum {
    HIGHEST_WHOLE_POWER = 64
};

static linear number(double value) {
    return constant_sum(rational_of(value));
}

static const graph_node *node_of(graph *formula, const linear *a) {
    return &formula->nodes[add_sum(formula, a)];
}

/* The node as a sum, which is a constant if the node has only one value. */
static linear value_of(graph *formula, node_index id) {
    const graph_node *at = &formula->nodes[id];
    if (at->range.low == at->range.high) {
        return number(at->range.low);
    }
    if (at->inputs == 0 && !formula->is_full) {
        slice part;
        slice_graph(formula, NO_NODE, id, &part);
        const precise value = evaluate_precisely(formula, &part);
        return value.tail == 0 ? number(value.head) : constant_sum(inexact(value));
    }
    return as_sum(formula, id);
}

static linear apply(graph *formula, graph_kind kind, linear a) {
    return value_of(formula, add_node(formula, kind, add_sum(formula, &a), NO_NODE));
}

static linear apply_to_pair(graph *formula, graph_kind kind, linear a, linear b) {
    const node_index first = add_sum(formula, &a);
    return value_of(formula, add_node(formula, kind, first, add_sum(formula, &b)));
}

/* Takes a constant factor out of a sum, so that what is left is as plain as can be. */
static rational take_factor(linear *a) {
    rational factor = a->count == 0 ? a->constant : a->terms[0].coefficient;
    bool is_common = a->count == 0 || a->constant.value.head == 0;
    for (unsigned i = 1; i < a->count; i++) {
        const double ratio = rational_div(a->terms[i].coefficient, factor).value.head;
        is_common &= fabs(ratio) == 1;
    }
    if (a->count == 1 && !is_common) {
        is_common = denominator_of(rational_div(a->constant, factor)) == 1;
    }
    if (!is_common) {
        return rational_of(1);
    }
    factor = factor.value.head < 0 && (a->count > 1 || a->constant.value.head != 0) && a->count > 0
                 ? rational_mul(factor, rational_of(-1))
                 : factor;
    *a = scale_sum(*a, rational_div(rational_of(1), factor));
    /* An inexact factor divides itself exactly. */
    for (unsigned i = 0; i < a->count; i++) {
        const precise coefficient = a->terms[i].coefficient.value;
        a->terms[i].coefficient =
            coefficient.tail == 0 ? rational_of(coefficient.head) : a->terms[i].coefficient;
    }
    a->constant = a->count == 0 ? rational_of(1) : a->constant;
    return factor;
}

linear fold_neg(graph *formula __attribute__((unused)), linear a) {
    return scale_sum(a, rational_of(-1));
}

linear fold_sub(graph *formula, linear a, linear b) {
    return add_sums(formula, a, fold_neg(formula, b));
}

linear fold_mul(graph *formula, linear a, linear b) {
    if (a.count == 0 || b.count == 0) {
        return a.count == 0 ? scale_sum(b, a.constant) : scale_sum(a, b.constant);
    }
    const rational factor = rational_mul(take_factor(&a), take_factor(&b));
    return scale_sum(apply_to_pair(formula, NODE_PRODUCT, a, b), factor);
}

linear fold_div(graph *formula, linear a, linear b) {
    if (b.count == 0 || (a.count == 0 && a.constant.value.head == 0)) {
        return b.count == 0 ? scale_sum(a, rational_div(rational_of(1), b.constant)) : a;
    }
    const rational factor = rational_div(take_factor(&a), take_factor(&b));
    const node_index dividend = add_sum(formula, &a);
    const node_index divisor = add_sum(formula, &b);
    if (dividend == divisor) {
        return constant_sum(factor);
    }
    const node_index quotient = add_node(formula, NODE_QUOTIENT, dividend, divisor);
    if (a.count > 0 && formula->nodes[quotient].source == quotient) {
        const linear one = number(1);
        const node_index reciprocal =
            add_node(formula, NODE_QUOTIENT, add_sum(formula, &one), divisor);
        const node_index product = add_node(formula, NODE_PRODUCT, dividend, reciprocal);
        formula->nodes[product].range =
            intersection(formula->nodes[product].range, formula->nodes[quotient].range);
        formula->nodes[quotient].companion = product;
    }
    return scale_sum(value_of(formula, quotient), factor);
}

linear fold_recip(graph *formula, linear a) {
    return fold_div(formula, number(1), a);
}

static linear fold_choice(graph *formula, graph_kind kind, linear a, linear b) {
    const interval first = node_of(formula, &a)->range;
    const interval second = node_of(formula, &b)->range;
    if (first.high <= second.low || second.high <= first.low) {
        return (first.high <= second.low) == (kind == NODE_MIN) ? a : b;
    }
    return a.count == 0 ? apply_to_pair(formula, kind, b, a) : apply_to_pair(formula, kind, a, b);
}

linear fold_min(graph *formula, linear a, linear b) {
    return fold_choice(formula, NODE_MIN, a, b);
}

linear fold_max(graph *formula, linear a, linear b) {
    return fold_choice(formula, NODE_MAX, a, b);
}

linear fold_abs(graph *formula, linear a) {
    const interval range = node_of(formula, &a)->range;
    if (range.low >= 0 || range.high <= 0) {
        return range.low >= 0 ? a : fold_neg(formula, a);
    }
    const rational factor = take_factor(&a);
    return scale_sum(apply(formula, NODE_ABS, a),
                     rational_mul(factor, rational_of(copysign(1, factor.value.head))));
}

/* c (a / b) + d as (c a + d b) / b, whose floor one long division gives exactly. */
static linear over_one_divisor(graph *formula, linear sum) {
    const graph_node *quotient = &formula->nodes[sum.terms[0].node];
    if (sum.count != 1 || quotient->kind != NODE_QUOTIENT || isinf(quotient->denominator) ||
        !is_exact(sum.constant) || !is_exact(sum.terms[0].coefficient) ||
        denominator_of(sum.constant) == 1) {
        return sum;
    }
    const linear divisor = as_sum(formula, quotient->b);
    const linear dividend =
        add_sums(formula, scale_sum(as_sum(formula, quotient->a), sum.terms[0].coefficient),
                 scale_sum(divisor, sum.constant));
    return apply_to_pair(formula, NODE_QUOTIENT, dividend, divisor);
}

linear fold_floor(graph *formula, linear a) {
    if (denominator_of(node_of(formula, &a)->step) == 1) {
        return a;
    }
    return apply(formula, NODE_FLOOR, over_one_divisor(formula, a));
}

linear fold_ceil(graph *formula, linear a) {
    return fold_neg(formula, fold_floor(formula, fold_neg(formula, a)));
}

/* floor(|a| + offset), with the sign of a. */
static linear round_magnitude(graph *formula, linear a, double offset) {
    const interval range = node_of(formula, &a)->range;
    if (denominator_of(node_of(formula, &a)->step) == 1) {
        return a;
    }
    const linear size = fold_floor(formula, shift_sum(fold_abs(formula, a), rational_of(offset)));
    if (range.low >= 0 || range.high <= 0) {
        return range.low >= 0 ? size : fold_neg(formula, size);
    }
    return apply_to_pair(formula, NODE_WITH_SIGN, size, a);
}

linear fold_round(graph *formula, linear a) {
    return round_magnitude(formula, a, 0.5);
}

linear fold_trunc(graph *formula, linear a) {
    return round_magnitude(formula, a, 0);
}

linear fold_sqrt(graph *formula, linear a) {
    return apply(formula, NODE_SQRT, a);
}

linear fold_hypot(graph *formula, linear a, linear b) {
    const linear first = fold_mul(formula, a, a);
    return fold_sqrt(formula, add_sums(formula, first, fold_mul(formula, b, b)));
}

linear fold_log2(graph *formula, linear a) {
    const graph_node *quotient = &formula->nodes[a.terms[0].node];
    /* A quotient that may be tiny would need many bits, and its two logarithms need few. */
    if (a.count == 1 && a.constant.value.head == 0 && quotient->kind == NODE_QUOTIENT &&
        a.terms[0].coefficient.value.head > 0 && formula->nodes[quotient->a].range.low > 0 &&
        quotient->range.high > 0x1p20 * quotient->range.low) {
        const linear above =
            fold_log2(formula, scale_sum(as_sum(formula, quotient->a), a.terms[0].coefficient));
        return fold_sub(formula, above, fold_log2(formula, as_sum(formula, quotient->b)));
    }
    return apply(formula, NODE_LOG2, a);
}

linear fold_exp2(graph *formula, linear a) {
    return apply(formula, NODE_EXP2, a);
}

static linear whole_power(graph *formula, linear base, unsigned exponent) {
    if (exponent <= 1) {
        return exponent == 0 ? number(1) : base;
    }
    const linear half = whole_power(formula, base, exponent / 2);
    const linear square = fold_mul(formula, half, half);
    return exponent % 2 == 0 ? square : fold_mul(formula, square, base);
}

/* |a| over a power of two that makes it at least 1, unless it is 0. */
static linear at_least_one(graph *formula, linear a) {
    const double least = larger(least_magnitude(formula, add_sum(formula, &a)), 0x1p-200);
    return scale_sum(fold_abs(formula, a), rational_of(two_to(-ilogb(least))));
}

static linear power_of_positive(graph *formula, linear base, linear exponent) {
    if (base.count == 0 && base.constant.value.head > 0) {
        return fold_exp2(formula, fold_mul(formula, exponent, fold_log2(formula, base)));
    }
    const linear power = apply_to_pair(formula, NODE_POW, base, exponent);
    if (node_of(formula, &base)->range.low > 0 || !holds_zero(node_of(formula, &exponent)->range)) {
        return power;
    }
    /* 0^0 is 1. */
    const linear first = at_least_one(formula, base);
    const linear apart = add_sums(formula, first, at_least_one(formula, exponent));
    return add_sums(formula, power,
                    fold_max(formula, fold_sub(formula, number(1), apart), number(0)));
}

linear fold_pow(graph *formula, linear a, linear b) {
    const double exponent = b.constant.value.head;
    if (b.count == 0 && denominator_of(b.constant) <= 2 && fabs(exponent) <= HIGHEST_WHOLE_POWER) {
        linear power = whole_power(formula, a, (unsigned)fabs(exponent));
        if (exponent != floor(exponent)) {
            power = fold_mul(formula, power, fold_sqrt(formula, a));
        }
        return exponent < 0 ? fold_recip(formula, power) : power;
    }
    if (node_of(formula, &a)->range.low >= 0 || (b.count == 0 && denominator_of(b.constant) != 1)) {
        return power_of_positive(formula, a, b);
    }
    /* A negative base has a whole exponent, and the sign is then the cosine of as many half turns.
     */
    const linear size = at_least_one(formula, fold_min(formula, a, number(0)));
    const linear is_negative = fold_min(formula, size, number(1));
    const linear half_turns = fold_mul(formula, is_negative, scale_sum(b, rational_of(0.5)));
    const linear sign = fold_cos(formula, half_turns);
    return fold_mul(formula, sign, power_of_positive(formula, fold_abs(formula, a), b));
}

linear fold_cos(graph *formula, linear a) {
    return apply(formula, NODE_COS, a);
}

linear fold_sin(graph *formula, linear a) {
    return fold_cos(formula, shift_sum(a, rational_of(-0.25)));
}

linear fold_tan(graph *formula, linear a) {
    const linear sine = fold_sin(formula, a);
    return fold_div(formula, sine, fold_cos(formula, a));
}

linear fold_atan2(graph *formula, linear a, linear b) {
    const node_index y = add_sum(formula, &a);
    const node_index angle = add_node(formula, NODE_ATAN2, y, add_sum(formula, &b));
    const linear first = fold_mul(formula, a, a);
    const linear radius = add_sums(formula, first, fold_mul(formula, b, b));
    formula->nodes[angle].companion = add_sum(formula, &radius);
    return value_of(formula, angle);
}

linear fold_atan(graph *formula, linear a) {
    return fold_atan2(formula, a, number(1));
}

linear fold_asin(graph *formula, linear a) {
    const linear cosine = fold_sqrt(formula, fold_sub(formula, number(1), fold_mul(formula, a, a)));
    const node_index sine = add_sum(formula, &a);
    const node_index angle = add_node(formula, NODE_ATAN2, sine, add_sum(formula, &cosine));
    const linear one = number(1);
    formula->nodes[angle].companion = add_sum(formula, &one);
    return value_of(formula, angle);
}

linear fold_acos(graph *formula, linear a) {
    return fold_sub(formula, number(0.25), fold_asin(formula, a));
}

/* A node that equals this one up to `cap`, and is at least `cap` beyond. */
static linear capped_node(graph *formula, node_index id, double cap) {
    const graph_node *at = &formula->nodes[id];
    if (cap > 0 && at->range.high > 256 * cap && at->kind == NODE_EXP2) {
        return fold_exp2(formula, fold_min(formula, as_sum(formula, at->a),
                                           number(ceil(log2(cap) * 8 + 1) / 8)));
    }
    if (cap > 0 && at->range.high > 256 * cap && at->kind == NODE_POW) {
        return as_sum(formula, add_capped_power(formula, at->a, at->b, cap));
    }
    return as_sum(formula, id);
}

linear fold_saturation(graph *formula, linear a, interval limits) {
    for (unsigned i = 0; i < a.count; i++) {
        const term part = a.terms[i];
        const linear alone = scale_sum(as_sum(formula, part.node), part.coefficient);
        const linear others = fold_sub(formula, a, alone);
        const interval room = enclose_sub(limits, range_of_sum(formula, &others));
        const double cap = enclose_div(room, enclose_precise(part.coefficient.value)).high;
        if (isfinite(cap)) {
            a = add_sums(formula, others,
                         scale_sum(capped_node(formula, part.node, cap), part.coefficient));
        }
    }
    return fold_min(formula, fold_max(formula, a, number(limits.low)), number(limits.high));
}
