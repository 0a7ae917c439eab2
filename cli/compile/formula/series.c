/* Taylor coefficients over intervals, by the usual recurrences. In each, the result's coefficient
 * of order 0 is already there. */
#include "cli/compile/formula/evaluate.h"

#define C(function, order) ((function)->of_order[order])

static const interval ln_2 = {0.693147180559945, 0.693147180559946};
static const interval two_pi = {6.28318530717958, 6.28318530717959};

static interval times(double factor, interval a) {
    return enclose_mul(point(factor), a);
}

static void fill(series *result, unsigned from, unsigned order, interval value) {
    for (unsigned k = from; k <= order; k++) {
        C(result, k) = value;
    }
}

/* The sum of a[j] * b[k - j] for j from `first` to `last`, each times j if `by_order`. */
static interval convolve(const series *a, const series *b, unsigned k, unsigned first,
                         unsigned last, bool by_order) {
    interval sum = point(0);
    for (unsigned j = first; j <= last; j++) {
        if (C(a, j).low != 0 || C(a, j).high != 0) {
            const interval product = enclose_mul(C(a, j), C(b, k - j));
            sum = enclose_add(sum, by_order && j > 1 ? times(j, product) : product);
        }
    }
    return sum;
}

/* Coefficient k of the function whose derivative is u' * v. */
static interval integrate(const series *u, const series *v, unsigned k) {
    return enclose_div(convolve(u, v, k, 1, k, true), point(k));
}

static void multiply(series *result, const series *a, const series *b, unsigned order) {
    for (unsigned k = 1; k <= order; k++) {
        C(result, k) = convolve(a, b, k, 0, k, false);
    }
}

static void divide(series *result, const series *a, const series *b, unsigned order) {
    for (unsigned k = 1; k <= order; k++) {
        C(result, k) =
            enclose_div(enclose_sub(C(a, k), convolve(b, result, k, 1, k, false)), C(b, 0));
    }
}

static void take_exp2(series *result, const series *a, unsigned order) {
    for (unsigned k = 1; k <= order; k++) {
        C(result, k) = enclose_mul(ln_2, integrate(a, result, k));
    }
}

static void take_log2(series *result, const series *a, unsigned order) {
    for (unsigned k = 1; k <= order; k++) {
        const interval known = enclose_div(convolve(result, a, k, 1, k - 1, true), point(k));
        C(result, k) = enclose_div(enclose_sub(enclose_div(C(a, k), ln_2), known), C(a, 0));
    }
}

static void raise_to_constant(series *result, const series *a, interval exponent, unsigned order) {
    for (unsigned k = 1; k <= order; k++) {
        interval sum = point(0);
        for (unsigned j = 1; j <= k; j++) {
            const interval weight = enclose_sub(times(j, exponent), point(k - j));
            sum = enclose_add(sum, enclose_mul(enclose_mul(weight, C(a, j)), C(result, k - j)));
        }
        C(result, k) = enclose_div(sum, times(k, C(a, 0)));
    }
}

static void raise_to_variable(series *result, const series *a, const series *b, unsigned order) {
    series logarithm = {{enclose_log2(C(a, 0))}};
    series product = {{point(0)}};
    take_log2(&logarithm, a, order);
    multiply(&product, &logarithm, b, order);
    take_exp2(result, &product, order);
}

static void take_cos(series *result, const series *a, unsigned order) {
    series sine = {{enclose_sin(C(a, 0))}};
    for (unsigned k = 1; k <= order; k++) {
        C(&sine, k) = enclose_mul(two_pi, integrate(a, result, k));
        C(result, k) = enclose_neg(enclose_mul(two_pi, integrate(a, &sine, k)));
    }
}

/* The derivative is (x y' - y x') / (x^2 + y^2). */
static void take_atan2(series *result, const series *y, const series *x, unsigned order) {
    series radius = {{enclose_add(enclose_square(C(x, 0)), enclose_square(C(y, 0)))}};
    series turning = {{point(0)}};
    for (unsigned k = 1; k <= order; k++) {
        C(&radius, k) = enclose_add(convolve(x, x, k, 0, k, false), convolve(y, y, k, 0, k, false));
        C(&turning, k - 1) =
            enclose_sub(convolve(y, x, k, 1, k, true), convolve(x, y, k, 1, k, true));
    }
    series rate = {{enclose_div(C(&turning, 0), C(&radius, 0))}};
    divide(&rate, &turning, &radius, order - 1);
    for (unsigned k = 1; k <= order; k++) {
        C(result, k) = enclose_div(C(&rate, k - 1), times(k, two_pi));
    }
}

static series negated(const series *a, unsigned order) {
    series result;
    for (unsigned k = 0; k <= order; k++) {
        C(&result, k) = enclose_neg(C(a, k));
    }
    return result;
}

/* `a` where `test` is positive and `b` where it is negative. At a corner the slope is between. */
static void choose(series *result, interval test, const series *a, const series *b,
                   unsigned order) {
    for (unsigned k = 1; k <= order; k++) {
        if (test.low >= 0 || test.high < 0) {
            C(result, k) = C(test.low >= 0 ? a : b, k);
        } else {
            C(result, k) = k == 1 ? hull(C(a, 1), C(b, 1)) : everything;
        }
    }
}

static void expand_sum(const graph *formula, const linear *sum, series *result, unsigned order) {
    fill(result, 1, order, point(0));
    for (unsigned i = 0; i < sum->count; i++) {
        const interval coefficient = enclose_precise(sum->terms[i].coefficient.value);
        const series *operand = &formula->expansions[sum->terms[i].node];
        for (unsigned k = 1; k <= order; k++) {
            C(result, k) = enclose_add(C(result, k), enclose_mul(coefficient, C(operand, k)));
        }
    }
}

static bool is_smooth(const graph_node *at, interval result, interval a, interval b) {
    switch (at->kind) {
    case NODE_FLOOR:
        return result.low == result.high;
    case NODE_SQRT:
    case NODE_LOG2:
        return a.low > 0;
    case NODE_POW:
        return a.low > 0 && result.high != at->sum.constant.value.head;
    case NODE_ATAN2:
        return !(a.low < 0 && a.high >= 0 && b.low <= 0);
    default:
        return true;
    }
}

static void expand_operation(const graph *formula, const graph_node *at, series *result,
                             unsigned order) {
    const series *a = &formula->expansions[at->a];
    const series *b = &formula->expansions[at->b == NO_NODE ? at->a : at->b];
    if (!is_smooth(at, C(result, 0), C(a, 0), C(b, 0))) {
        fill(result, 1, order, everything);
    } else if (at->kind == NODE_PRODUCT) {
        multiply(result, a, b, order);
    } else if (at->kind == NODE_QUOTIENT) {
        divide(result, a, b, order);
    } else if (at->kind == NODE_MIN || at->kind == NODE_MAX) {
        const interval excess = enclose_sub(C(a, 0), C(b, 0));
        choose(result, at->kind == NODE_MAX ? excess : enclose_neg(excess), a, b, order);
    } else if (at->kind == NODE_ABS || at->kind == NODE_WITH_SIGN) {
        const series opposite = negated(a, order);
        choose(result, C(b, 0), a, &opposite, order);
    } else if (at->kind == NODE_FLOOR) {
        fill(result, 1, order, point(0));
    } else if (at->kind == NODE_LOG2) {
        take_log2(result, a, order);
    } else if (at->kind == NODE_EXP2) {
        take_exp2(result, a, order);
    } else if (at->kind == NODE_COS) {
        take_cos(result, a, order);
    } else if (at->kind == NODE_ATAN2) {
        take_atan2(result, a, b, order);
    } else if (at->kind == NODE_SQRT || is_constant(&formula->nodes[at->b])) {
        raise_to_constant(result, a, at->kind == NODE_SQRT ? point(0.5) : C(b, 0), order);
    } else {
        raise_to_variable(result, a, b, order);
    }
}

/* The nodes' ranges hold only at the inputs' words, and a derivative must hold between them too, so
 * the ranges are not used. */
const series *evaluate_series(graph *formula, const slice *part, unsigned order) {
    for (int i = 0; i < part->count; i++) {
        const node_index id = part->nodes[i];
        const graph_node *at = &formula->nodes[id];
        for (unsigned j = 0; operand_of(at, j) != NO_NODE; j++) {
            formula->enclosures[operand_of(at, j)] = C(&formula->expansions[operand_of(at, j)], 0);
        }
        series *result = &formula->expansions[id];
        C(result, 0) = enclose_node(formula, id, false);
        if (at->kind == NODE_SUM) {
            expand_sum(formula, &at->sum, result, order);
        } else {
            expand_operation(formula, at, result, order);
        }
    }
    formula->work += (unsigned)part->count * (2 + order * (order + 2) / 2);
    return &formula->expansions[part->result];
}
