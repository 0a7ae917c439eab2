#include "cli/compile/formula/evaluate.h"

enum {
    WORKING_BITS = 112,
    WORK_OF_A_FUNCTION = 100 /* in MPFR, beside one step on intervals */
};

void slice_graph(const graph *formula, node_index source, node_index result, slice *part) {
    bool needed[MOST_NODES] = {0};
    needed[result] = true;
    for (node_index id = result; id >= 0; id--) {
        const graph_node *at = &formula->nodes[id];
        needed[id] &= id != source && at->kind != NODE_INPUT && at->kind != NODE_ARGUMENT;
        for (unsigned i = 0; needed[id] && operand_of(at, i) != NO_NODE; i++) {
            needed[operand_of(at, i)] = true;
        }
    }
    part->count = 0;
    part->source = source;
    part->result = result;
    for (node_index id = 0; id <= result; id++) {
        if (needed[id]) {
            part->nodes[part->count++] = (int16_t)id;
        }
    }
}

static interval enclose_sum(const graph *formula, const linear *sum) {
    interval total = enclose_precise(sum->constant.value);
    for (unsigned i = 0; i < sum->count; i++) {
        total = enclose_add(total, enclose_mul(enclose_precise(sum->terms[i].coefficient.value),
                                               formula->enclosures[sum->terms[i].node]));
    }
    return total;
}

/* The divisor is never 0, and so at least `least` from it. */
static interval enclose_quotient(interval a, interval b, double least) {
    if (!holds_zero(b) || least <= 0) {
        return enclose_div(a, b);
    }
    const interval positive = enclose_div(a, (interval){least, larger(least, b.high)});
    const interval negative = enclose_div(a, (interval){smaller(-least, b.low), -least});
    if (b.low > -least) {
        return positive;
    }
    return b.high < least ? negative : hull(positive, negative);
}

static interval enclose_power(const graph_node *at, interval base, interval exponent,
                              double least) {
    const interval positive = {larger(base.low, least), larger(base.high, least)};
    interval power = base.high <= 0 ? point(0) : enclose_pow(positive, exponent);
    power.low = base.low <= 0 ? 0 : power.low;
    const double cap = at->sum.constant.value.head;
    return cap > 0 ? enclose_min(power, point(cap)) : power;
}

static interval enclose_with_sign(interval value, interval sign) {
    if (sign.low >= 0 || sign.high < 0) {
        return sign.low >= 0 ? value : enclose_neg(value);
    }
    return hull(value, enclose_neg(value));
}

static interval enclose_operation(const graph *formula, const graph_node *at, bool in_range) {
    const interval a = formula->enclosures[at->a];
    const node_index second = at->b == NO_NODE ? at->a : at->b;
    const interval b = formula->enclosures[second];
    const double least_a = in_range ? larger(0, formula->nodes[at->a].least) : 0;
    switch (at->kind) {
    case NODE_PRODUCT:
        return at->a == at->b ? enclose_square(a) : enclose_mul(a, b);
    case NODE_QUOTIENT:
        return enclose_quotient(a, b, in_range ? formula->nodes[second].least : 0);
    case NODE_MIN:
        return enclose_min(a, b);
    case NODE_MAX:
        return enclose_max(a, b);
    case NODE_ABS:
        return enclose_abs(a);
    case NODE_WITH_SIGN:
        return enclose_with_sign(a, b);
    case NODE_FLOOR:
        return (interval){floor(a.low), floor(a.high)};
    case NODE_SQRT:
        return enclose_sqrt(a);
    case NODE_LOG2:
        return enclose_log2(enclose_max(a, point(least_a)));
    case NODE_EXP2:
        return enclose_exp2(a);
    case NODE_POW:
        return enclose_power(at, a, b, least_a);
    case NODE_COS:
        return enclose_cos(a);
    default:
        return enclose_atan2(a, b);
    }
}

interval enclose_node(const graph *formula, node_index id, bool in_range) {
    const graph_node *at = &formula->nodes[id];
    const interval found = at->kind == NODE_SUM ? enclose_sum(formula, &at->sum)
                                                : enclose_operation(formula, at, in_range);
    return in_range ? intersection(found, at->range) : found;
}

interval evaluate_enclosure(graph *formula, const slice *part) {
    for (int i = 0; i < part->count; i++) {
        formula->enclosures[part->nodes[i]] =
            enclose_node(formula, part->nodes[i], part->source == NO_NODE);
    }
    formula->work += 2 * (unsigned)part->count;
    return formula->enclosures[part->result];
}

bool is_all_but_whole(precise value) {
    return fabs(precise_sub(value, precise_round(value)).head) <= 0x1p-92 * fabs(value.head);
}

/* What is left after the terms cancel to within their own noise is 0. */
static precise sum_precisely(const graph *formula, const linear *sum) {
    precise total = sum->constant.value;
    double size = fabs(total.head);
    for (unsigned i = 0; i < sum->count; i++) {
        const precise part =
            precise_mul(sum->terms[i].coefficient.value, formula->values[sum->terms[i].node]);
        total = precise_add(total, part);
        size += fabs(part.head);
    }
    return fabs(total.head) <= size * 0x1p-96 ? precise_of(0) : precise_snap(total);
}

static precise function_precisely(const graph_node *at, precise a, precise b) {
    MPFR_DECL_INIT(x, WORKING_BITS);
    MPFR_DECL_INIT(y, WORKING_BITS);
    precise_to_mpfr(x, a);
    precise_to_mpfr(y, b);
    if (at->kind == NODE_EXP2) {
        mpfr_exp2(x, x, MPFR_RNDN);
    } else if (at->kind == NODE_COS) {
        if (is_all_but_whole(precise_scale(a, 2))) {
            precise_to_mpfr(x, precise_scale(precise_round(precise_scale(a, 2)), -2));
        }
        mpfr_cosu(x, x, 1, MPFR_RNDN);
    } else if (at->kind == NODE_ATAN2) {
        precise_to_mpfr(x, a.head == 0 ? precise_of(0) : a);
        precise_to_mpfr(y, b.head == 0 ? precise_of(0) : b);
        mpfr_atan2(x, x, y, MPFR_RNDN);
        mpfr_const_pi(y, MPFR_RNDN);
        mpfr_div(x, x, y, MPFR_RNDN);
        mpfr_div_2ui(x, x, 1, MPFR_RNDN);
    } else if (a.head <= 0) {
        return precise_of(at->kind == NODE_LOG2 ? -INFINITY : 0);
    } else if (at->kind == NODE_POW) {
        mpfr_pow(x, x, y, MPFR_RNDN);
        const double cap = at->sum.constant.value.head;
        if (cap > 0 && mpfr_cmp_d(x, cap) > 0) {
            return precise_of(cap);
        }
    } else {
        (at->kind == NODE_SQRT ? mpfr_sqrt : mpfr_log2)(x, x, MPFR_RNDN);
    }
    /* It stays a number that the next step can work with. */
    return mpfr_cmp_d(x, 0x1p900) > 0 ? precise_of(0x1p900) : precise_snap(precise_from_mpfr(x));
}

static precise node_precisely(graph *formula, const graph_node *at) {
    if (at->kind == NODE_SUM) {
        return sum_precisely(formula, &at->sum);
    }
    const precise a = formula->values[at->a];
    const precise b = formula->values[at->b == NO_NODE ? at->a : at->b];
    switch (at->kind) {
    case NODE_PRODUCT:
        return precise_mul(a, b);
    case NODE_QUOTIENT:
        return precise_div(a, b);
    case NODE_MIN:
    case NODE_MAX:
        return (precise_sub(a, b).head < 0) == (at->kind == NODE_MIN) ? a : b;
    case NODE_ABS:
        return precise_abs(a);
    case NODE_WITH_SIGN:
        return b.head < 0 ? precise_neg(a) : a;
    case NODE_FLOOR:
        return is_all_but_whole(a) ? precise_round(a) : precise_floor(a);
    default:
        formula->work += WORK_OF_A_FUNCTION;
        return function_precisely(at, a, b);
    }
}

precise evaluate_precisely(graph *formula, const slice *part) {
    for (int i = 0; i < part->count; i++) {
        formula->values[part->nodes[i]] = node_precisely(formula, &formula->nodes[part->nodes[i]]);
    }
    formula->work += 3 * (unsigned)part->count;
    return formula->values[part->result];
}
