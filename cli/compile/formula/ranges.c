#include "cli/compile/formula/ranges.h"

#include "cli/compile/formula/box.h"
#include "cli/compile/formula/evaluate.h"
#include "cli/walk/interrupt.h"

enum {
    MOST_BOXES = 300,          /* for one end of a range */
    QUICK_SEARCH = 1 << 12,    /* boxes, when a bound is known already */
    LONG_SEARCH = 1 << 21,     /* and when none is */
    MOST_ENUMERATED = 1 << 24, /* points, all of which a search may then visit */
};

typedef struct {
    graph *formula;
    slice part;
    const domain *inputs;
} box_search;

static void start_search(graph *formula, node_index id, box_search *search) {
    search->formula = formula;
    search->inputs = formula->inputs;
    slice_graph(formula, NO_NODE, id, &search->part);
}

static interval enclose_box(box_search *search, const box *part) {
    for (unsigned i = 0; i < search->inputs->axis_count; i++) {
        search->formula->enclosures[i] = side_of_box(search->inputs, part, i);
    }
    return evaluate_enclosure(search->formula, &search->part);
}

static precise value_at_corner(box_search *search, const box *part) {
    for (unsigned i = 0; i < search->inputs->axis_count; i++) {
        search->formula->values[i] = precise_of(side_of_box(search->inputs, part, i).low);
    }
    return evaluate_precisely(search->formula, &search->part);
}

/* The most that sign * value can be. Where that only rises or falls along a side, the box shrinks
 * to that side's end. */
static double highest_in_box(box_search *search, box *part, double sign) {
    const unsigned count = search->inputs->axis_count;
    for (unsigned along = 0; along < count; along++) {
        if (part->low[along] == part->high[along]) {
            continue;
        }
        for (unsigned i = 0; i < count; i++) {
            set_expansion(search->formula, (node_index)i, side_of_box(search->inputs, part, i),
                          i == along ? sign : 0);
        }
        const interval slope = evaluate_series(search->formula, &search->part, 1)->of_order[1];
        if (slope.low >= 0) {
            part->low[along] = part->high[along];
        } else if (slope.high <= 0) {
            part->high[along] = part->low[along];
        }
    }
    const interval found = enclose_box(search, part);
    return sign > 0 ? found.high : -found.low;
}

/* Splits the box with the highest bound, until that is a point or there are too many. */
static double highest_value(box_search *search, unsigned varying, double sign) {
    box boxes[MOST_BOXES];
    double bounds[MOST_BOXES];
    boxes[0] = whole_box(search->inputs, varying);
    bounds[0] = highest_in_box(search, boxes, sign);
    for (int count = 1;; count++) {
        int top = 0;
        for (int i = 1; i < count; i++) {
            top = bounds[i] >= bounds[top] ? i : top;
        }
        box halves[2];
        if (count == MOST_BOXES || !split_box(search->inputs, &boxes[top], halves)) {
            return bounds[top];
        }
        bounds[top] = highest_in_box(search, &halves[0], sign);
        bounds[count] = highest_in_box(search, &halves[1], sign);
        boxes[top] = halves[0];
        boxes[count] = halves[1];
    }
}

/* Interval arithmetic is already sharp if no two operands move together. */
static bool has_linked_operands(const graph *formula, const graph_node *at) {
    unsigned seen = 0;
    for (unsigned i = 0; operand_of(at, i) != NO_NODE; i++) {
        const unsigned inputs = formula->nodes[operand_of(at, i)].inputs;
        if ((seen & inputs) != 0) {
            return true;
        }
        seen |= inputs;
    }
    return false;
}

static void find_sum_grain(const graph *formula, graph_node *at) {
    rational step = rational_gcd(at->sum.constant, at->sum.constant);
    double other_denominators = 1;
    bool has_step = true;
    for (unsigned i = 0; i < at->sum.count; i++) {
        const graph_node *operand = &formula->nodes[at->sum.terms[i].node];
        const rational coefficient = at->sum.terms[i].coefficient;
        if (is_exact(operand->step)) {
            step = rational_gcd(step, rational_mul(coefficient, operand->step));
        } else {
            other_denominators *= operand->denominator * denominator_of(coefficient);
            has_step = false;
        }
    }
    at->denominator = denominator_of(step) * other_denominators;
    at->step = has_step ? step : at->step;
}

static void find_grain(const graph *formula, graph_node *at) {
    const graph_node *a = &formula->nodes[at->a];
    const graph_node *b = at->b == NO_NODE ? a : &formula->nodes[at->b];
    if (at->kind == NODE_PRODUCT) {
        at->step =
            is_exact(a->step) && is_exact(b->step) ? rational_mul(a->step, b->step) : at->step;
        at->denominator = a->denominator * b->denominator;
    } else if (at->kind == NODE_QUOTIENT && is_exact(a->step) && is_exact(b->step)) {
        at->denominator = denominator_of(rational_div(a->step, b->step)) * magnitude(b->range) /
                          b->step.value.head;
    } else if (at->kind == NODE_QUOTIENT) {
        at->denominator = a->denominator * b->denominator * magnitude(b->range);
    } else if (at->kind == NODE_MIN || at->kind == NODE_MAX) {
        at->step = rational_gcd(a->step, b->step);
        at->denominator = larger(a->denominator, b->denominator);
    } else if (at->kind == NODE_ABS || at->kind == NODE_WITH_SIGN) {
        at->step = a->step;
        at->denominator = a->denominator;
    } else if (at->kind == NODE_FLOOR) {
        at->step = rational_of(1);
        at->denominator = 1;
    }
}

/* The ends of a range are multiples of the step, which takes off the margins of rounding. */
static void round_range_to_step(graph_node *at) {
    const interval step = enclose_precise(at->step.value);
    const interval steps = enclose_div(at->range, step);
    if (magnitude(steps) < 0x1p50 && ceil(steps.low) <= floor(steps.high)) {
        at->range = intersection(enclose_mul((interval){ceil(steps.low), floor(steps.high)}, step),
                                 at->range);
    }
}

void analyse_node(graph *formula, node_index id) {
    graph_node *at = &formula->nodes[id];
    if (at->kind == NODE_QUOTIENT || at->kind == NODE_LOG2 || at->kind == NODE_POW) {
        least_magnitude(formula, at->kind == NODE_QUOTIENT ? at->b : at->a);
    }
    for (unsigned i = 0; operand_of(at, i) != NO_NODE; i++) {
        formula->enclosures[operand_of(at, i)] = formula->nodes[operand_of(at, i)].range;
    }
    at->range = enclose_node(formula, id, true);
    if (has_linked_operands(formula, at) && !(at->kind == NODE_PRODUCT && at->a == at->b)) {
        box_search search;
        start_search(formula, id, &search);
        at->range.high = highest_value(&search, at->inputs, 1);
        at->range.low = -highest_value(&search, at->inputs, -1);
    }
    if (at->kind == NODE_SUM) {
        find_sum_grain(formula, at);
    } else {
        find_grain(formula, at);
    }
    if (is_exact(at->step) && at->step.value.head > 0) {
        round_range_to_step(at);
    }
}

typedef struct {
    box_search boxes;
    bool is_from_zero; /* and not from the next whole number */
    double least;      /* of the boxes that are settled */
    double attained;   /* by some point, as far as is known */
    int64_t budget;
} gap_search;

static double gap_of_enclosure(const gap_search *search, interval value) {
    if (search->is_from_zero) {
        return value.low == 0 && value.high == 0 ? INFINITY : mignitude(value);
    }
    return larger(0, enclose_sub(point(floor(value.low) + 1), value).low);
}

static double gap_of_value(const gap_search *search, precise value) {
    if (search->is_from_zero) {
        return value.head == 0 ? INFINITY : fabs(value.head) * (1 - 0x1p-20);
    }
    return is_all_but_whole(value)
               ? 1
               : precise_sub(precise_add(precise_floor(value), precise_of(1)), value).head *
                     (1 - 0x1p-20);
}

/* False if it ran out of boxes. A box is settled if it cannot halve the least gap of a point. */
static bool search_gap(gap_search *search, const box *part) {
    if (search->budget-- <= 0 || interrupted) {
        return false;
    }
    const interval value = enclose_box(&search->boxes, part);
    double gap = gap_of_enclosure(search, value);
    box halves[2];
    if (gap < search->attained / 2) {
        if (split_box(search->boxes.inputs, part, halves)) {
            return search_gap(search, &halves[0]) && search_gap(search, &halves[1]);
        }
        if (!(gap > 16 * width_of(value))) {
            gap = gap_of_value(search, value_at_corner(&search->boxes, part));
            search->budget -= 4;
        }
        search->attained = smaller(search->attained, gap);
    }
    search->least = smaller(search->least, gap);
    return true;
}

/* Improves on a bound that is known by other means, or 0. */
static double find_gap(graph *formula, node_index id, bool is_from_zero, double known) {
    const graph_node *at = &formula->nodes[id];
    const box whole = whole_box(formula->inputs, at->inputs);
    double points = 1;
    for (unsigned i = 0; i < formula->inputs->axis_count; i++) {
        points *= (double)(whole.high[i] - whole.low[i] + 1);
    }
    gap_search search = {.is_from_zero = is_from_zero, .budget = QUICK_SEARCH};
    search.least = search.attained = is_from_zero ? magnitude(at->range) : 1;
    if (known < 0x1p-70) {
        search.budget = points <= MOST_ENUMERATED ? INT64_MAX : LONG_SEARCH;
    } else if (known < 0x1p-24 && points <= 1 << 16) {
        search.budget = INT64_MAX;
    }
    start_search(formula, id, &search.boxes);
    return search_gap(&search, &whole) ? larger(known, search.least) : known;
}

static double least_by_algebra(graph *formula, const graph_node *at) {
    if (is_exact(at->step)) {
        return at->step.value.head;
    }
    switch (at->kind) {
    case NODE_SUM:
        if (at->sum.count == 1 && at->sum.constant.value.head == 0) {
            return fabs(at->sum.terms[0].coefficient.value.head) *
                   least_magnitude(formula, at->sum.terms[0].node);
        }
        return 1 / at->denominator;
    case NODE_PRODUCT:
        return least_magnitude(formula, at->a) * least_magnitude(formula, at->b);
    case NODE_QUOTIENT:
        return least_magnitude(formula, at->a) / magnitude(formula->nodes[at->b].range);
    case NODE_SQRT:
        return sqrt(least_magnitude(formula, at->a));
    case NODE_ABS:
        return least_magnitude(formula, at->a);
    default:
        return 1 / at->denominator;
    }
}

/* Terms that are never negative cannot cancel. */
static double least_of_positive_sum(graph *formula, const graph_node *at) {
    double least = at->kind == NODE_SUM && at->sum.constant.value.head == 0 ? INFINITY : 0;
    for (unsigned i = 0; i < at->sum.count; i++) {
        const term *part = &at->sum.terms[i];
        least = part->coefficient.value.head < 0 || formula->nodes[part->node].range.low < 0
                    ? 0
                    : least;
    }
    for (unsigned i = 0; i < at->sum.count && least > 0; i++) {
        const term *part = &at->sum.terms[i];
        least = smaller(least, part->coefficient.value.head * least_magnitude(formula, part->node));
    }
    return at->sum.count > 0 ? least : 0;
}

double least_magnitude(graph *formula, node_index id) {
    graph_node *at = &formula->nodes[id];
    if (at->least < 0 && (!holds_zero(at->range) || at->inputs == 0)) {
        at->least = mignitude(at->range);
    } else if (at->least < 0) {
        const double known =
            larger(least_by_algebra(formula, at), least_of_positive_sum(formula, at));
        at->least = find_gap(formula, id, true, known * (1 - 0x1p-40));
    }
    return at->least;
}

/* If c sqrt(v) + d is not the whole number n, then v is not ((n - d) / c)^2, and two fractions that
 * differ do so by at least 1 over the product of their denominators. */
static double clearance_of_root(const graph *formula, node_index id) {
    const linear sum = as_sum(formula, id);
    if (sum.count != 1 || formula->nodes[sum.terms[0].node].kind != NODE_SQRT) {
        return 0;
    }
    const graph_node *root = &formula->nodes[sum.terms[0].node];
    const double scale = fabs(sum.terms[0].coefficient.value.head);
    const double denominator =
        denominator_of(sum.constant) *
        denominator_of(rational_div(rational_of(1), sum.terms[0].coefficient));
    return scale / (formula->nodes[root->a].denominator * denominator * denominator *
                    (2 * root->range.high + 1 / scale));
}

double clearance_below_wholes(graph *formula, node_index id) {
    graph_node *at = &formula->nodes[id];
    if (at->clearance < 0) {
        const double known = larger(1 / at->denominator, clearance_of_root(formula, id));
        at->clearance = find_gap(formula, id, false, smaller(1, known) * (1 - 0x1p-40));
    }
    return at->clearance;
}
