/* Sums and products. A product's factors are multiplied straight into the sum that uses it, where
 * one of them can take the constant into its own unit.
 *
 * A product's variants: 1 builds its factors in the other order, 2 multiplies out a factor that is
 * a sum, and 3 makes the other choice about building it apart. A sum's first variant keeps it from
 * handing its whole window to its only term. */
#include "cli/compile/methods/methods.h"

/* coefficient * a * b, or coefficient * a. */
typedef struct {
    precise coefficient;
    node_index a;
    node_index b;
} monomial;

typedef struct {
    monomial items[MOST_TERMS];
    unsigned count;
    unsigned reserved; /* places that are promised to terms still to come */
    precise constant;
} polynomial;

static bool can_be_opened(const builder *state, node_index id, graph_kind kind) {
    return node_at(state, id)->kind == kind && !state->is_built[id] && state->uses[id] <= 1 &&
           method_of(state, id) == BY_OPERATION;
}

static bool has_room(const polynomial *terms, unsigned more) {
    return terms->count + terms->reserved + more <= MOST_TERMS;
}

static void open_product(builder *state, node_index id, precise coefficient, polynomial *terms) {
    const graph_node *at = node_at(state, id);
    const bool sum_is_first = can_be_opened(state, at->a, NODE_SUM);
    const node_index factor = sum_is_first ? at->b : at->a;
    const node_index other = sum_is_first ? at->a : at->b;
    const linear *sum = &node_at(state, other)->sum;
    state->is_visited[id] = true;
    if (has_variant(state, id, VARIANT_SECOND) && can_be_opened(state, other, NODE_SUM) &&
        has_room(terms, sum->count + 1)) {
        for (unsigned i = 0; i < sum->count; i++) {
            terms->items[terms->count++] =
                (monomial){precise_mul(coefficient, sum->terms[i].coefficient.value), factor,
                           sum->terms[i].node};
        }
        if (sum->constant.value.head != 0) {
            terms->items[terms->count++] =
                (monomial){precise_mul(coefficient, sum->constant.value), factor, NO_NODE};
        }
        return;
    }
    const bool swaps =
        (natural_unit(state, at->a).head == 0 && natural_unit(state, at->b).head != 0) !=
        has_variant(state, id, VARIANT_FIRST);
    terms->items[terms->count++] =
        (monomial){coefficient, swaps ? at->b : at->a, swaps ? at->a : at->b};
}

/* Whether a constant would be left over that neither factor takes for nothing. */
static bool is_better_apart(builder *state, node_index id, precise coefficient, precise unit) {
    const precise natural = natural_unit(state, id);
    state->is_visited[id] = true;
    return (natural.head != 0 &&
            !is_power_of_two(precise_div(precise_mul(coefficient, natural), unit))) !=
           has_variant(state, id, VARIANT_THIRD);
}

static void open_sum(builder *state, const linear *sum, precise factor, precise unit,
                     polynomial *terms) {
    terms->constant = precise_add(terms->constant, precise_mul(factor, sum->constant.value));
    terms->reserved += sum->count;
    for (unsigned i = 0; i < sum->count; i++) {
        const node_index id = sum->terms[i].node;
        const precise coefficient = precise_mul(factor, sum->terms[i].coefficient.value);
        terms->reserved--;
        if (can_be_opened(state, id, NODE_SUM) && has_room(terms, node_at(state, id)->sum.count)) {
            state->is_visited[id] = true;
            open_sum(state, &node_at(state, id)->sum, coefficient, unit, terms);
        } else if (can_be_opened(state, id, NODE_PRODUCT) &&
                   !is_better_apart(state, id, coefficient, unit)) {
            open_product(state, id, coefficient, terms);
        } else {
            terms->items[terms->count++] = (monomial){coefficient, id, NO_NODE};
        }
    }
}

static bool is_surely_exact(const builder *state, node_index id) {
    return id == NO_NODE || node_at(state, id)->kind == NODE_FLOOR ||
           (state->is_built[id] && magnitude(state->built[id].error) == 0);
}

/* Each of these adds the term to the sum, and gives its error before the coefficient. */
static bool add_single(builder *state, const monomial *part, precise unit, double allowance,
                       sum_request *sum, interval *error) {
    fixed value;
    const bool is_built =
        natural_unit(state, part->a).head != 0 || allowance == 0 || state->uses[part->a] > 1
            ? build_freely(state, part->a, allowance, &value)
            : build_aligned(state, part->a, precise_abs(precise_div(unit, part->coefficient)),
                            allowance, &value);
    if (!is_built) {
        return false;
    }
    add_term(sum, precise_div(precise_mul(part->coefficient, value.unit), unit), &value.word);
    *error = value.error;
    return true;
}

static bool add_pair(builder *state, const monomial *part, precise unit, double allowance,
                     sum_request *sum, interval *error) {
    const interval b_range = node_at(state, part->b)->range;
    const double first_share =
        is_surely_exact(state, part->b) && natural_unit(state, part->b).head != 0 ? 0.7 : 0.45;
    fixed a;
    fixed b;
    if (!build_freely(state, part->a,
                      first_share * allowance / larger(magnitude(b_range), 0x1p-200), &a)) {
        return false;
    }
    const interval a_range = enclose_add(node_at(state, part->a)->range, a.error);
    const precise a_scale = precise_div(precise_mul(part->coefficient, a.unit), unit);
    *error = enclose_mul(a.error, b_range);
    const double left =
        larger(0, allowance - magnitude(*error)) / larger(magnitude(a_range), 0x1p-200);
    if (!build_aligned(state, part->b, precise_abs(precise_div(precise_of(1), a_scale)), left,
                       &b)) {
        return false;
    }
    *error = enclose_add(*error, enclose_mul(b.error, a_range));
    const precise coefficient = precise_mul(a_scale, b.unit);
    add_product(sum, precise_of(coefficient.head), &a.word, &b.word);
    return is_power_of_two(coefficient);
}

/* The window as the plan stretches it. */
static interval stretched_window(builder *state, node_index owner, demand wanted) {
    static const double stretches[STRETCH_COUNT] = {0, 0.03, 0.1, 0.25, 0.5, 1};
    const uint8_t *stretch = state->choices->nodes[owner].stretch;
    const double room = larger(0, width_of(wanted.window) - wanted.unit.head);
    state->is_proven &= room == 0 || stretch[0] + stretch[1] == 0;
    return (interval){wanted.window.low - room * stretches[stretch[0]],
                      wanted.window.high + room * stretches[stretch[1]]};
}

static bool add_terms(builder *state, node_index owner, const polynomial *terms, demand wanted,
                      sum_request *sum, interval *error) {
    double room = larger(0, width_of(wanted.window) - wanted.unit.head) * share_of(state, owner);
    unsigned inexact_count = 0;
    for (unsigned i = 0; i < terms->count; i++) {
        inexact_count += !is_surely_exact(state, terms->items[i].a) ||
                         !is_surely_exact(state, terms->items[i].b);
    }
    *error = point(0);
    for (unsigned i = 0; i < terms->count; i++) {
        const monomial *part = &terms->items[i];
        const double allowance = room / 2 / larger(1, inexact_count) / fabs(part->coefficient.head);
        inexact_count -= inexact_count > 0 &&
                         (!is_surely_exact(state, part->a) || !is_surely_exact(state, part->b));
        interval made;
        if (!(part->b == NO_NODE ? add_single : add_pair)(state, part, wanted.unit, allowance, sum,
                                                          &made)) {
            return false;
        }
        made = enclose_mul(made, enclose_precise(part->coefficient));
        *error = enclose_add(*error, made);
        room = larger(0, room - width_of(made));
    }
    return true;
}

/* c * f + d, with d a whole number of units, needs no rounding but that of f. */
static bool can_hand_down(const builder *state, node_index owner, const polynomial *terms,
                          precise unit) {
    const monomial *only = &terms->items[0];
    return terms->count == 1 && only->b == NO_NODE && natural_unit(state, only->a).head == 0 &&
           is_whole(precise_div(terms->constant, unit)) &&
           !has_variant(state, owner, VARIANT_FIRST);
}

static bool hand_down(builder *state, node_index owner, const monomial *only, demand wanted,
                      sum_request *sum, interval *error) {
    const interval coefficient = enclose_precise(only->coefficient);
    const interval window = only->coefficient.head > 0 ? wanted.window : enclose_neg(wanted.window);
    const demand passed = {precise_div(wanted.unit, precise_abs(only->coefficient)),
                           {enclose_div(point(window.low), enclose_abs(coefficient)).high,
                            enclose_div(point(window.high), enclose_abs(coefficient)).low}};
    fixed value;
    state->last = state->last == owner ? only->a : state->last;
    if (!build(state, only->a, passed, &value)) {
        return false;
    }
    add_term(sum, precise_of(copysign(1, only->coefficient.head)), &value.word);
    *error = intersection(enclose_mul(value.error, coefficient), wanted.window);
    return true;
}

static bool multiplies(const sum_request *sum) {
    for (unsigned i = 0; i < sum->term_count; i++) {
        if (sum->terms[i].factor.size > 0 || !is_power_of_two(sum->terms[i].coefficient)) {
            return true;
        }
    }
    return false;
}

static bool build_polynomial(builder *state, node_index owner, const polynomial *terms,
                             interval range, demand wanted, fixed *result) {
    sum_request sum = state->blank;
    interval error;
    demand stretched = wanted;
    if (can_hand_down(state, owner, terms, wanted.unit)) {
        if (!hand_down(state, owner, terms->items, wanted, &sum, &error)) {
            return false;
        }
    } else {
        stretched.window = stretched_window(state, owner, wanted);
        if (!add_terms(state, owner, terms, stretched, &sum, &error)) {
            return false;
        }
    }
    sum.constant = precise_div(terms->constant, wanted.unit);
    if (multiplies(&sum)) {
        note_method(state, "byte products");
    }
    note_node(state, owner, wanted.unit,
              node_at(state, owner)->kind <= NODE_PRODUCT ? "" : ": first its operand, scaled");
    if (!round_sum(state, &sum, error, range, stretched, result)) {
        return false;
    }
    result->error = intersection(result->error, wanted.window);
    return true;
}

bool build_linear(builder *state, node_index owner, const linear *sum, interval range,
                  demand wanted, fixed *result) {
    polynomial terms = {.count = 0};
    open_sum(state, sum, precise_of(1), wanted.unit, &terms);
    return build_polynomial(state, owner, &terms, range, wanted, result);
}

bool build_sum(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    if (at->kind == NODE_SUM) {
        return build_linear(state, id, &at->sum, at->range, wanted, result);
    }
    polynomial terms = {.count = 0};
    open_product(state, id, precise_of(1), &terms);
    return build_polynomial(state, id, &terms, at->range, wanted, result);
}
