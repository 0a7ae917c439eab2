/* The operations with a corner or a step: min, max, abs and floor. The first variant of min, max
 * and abs makes the other choice between working in the operand's unit and in the wanted one. */
#include "cli/compile/formula/ranges.h"
#include "cli/compile/methods/methods.h"

/* Whether it is better to build the node as it comes, and change the unit afterwards. */
static bool prefers_own_unit(const builder *state, node_index id, demand wanted) {
    const graph_node *at = node_at(state, id);
    const precise natural = natural_unit(state, id);
    if (!is_exact(at->step) || at->step.value.head == 0 ||
        at->step.value.head == wanted.unit.head) {
        return false;
    }
    const bool is_coarser = natural.head == at->step.value.head && natural.head > wanted.unit.head;
    return is_coarser != has_variant(state, id, VARIANT_FIRST);
}

static bool build_in_own_unit(builder *state, node_method *way, node_index id, demand wanted,
                              fixed *result) {
    const graph_node *at = node_at(state, id);
    fixed exact;
    return way(state, id, (demand){at->step.value, point(0)}, &exact) &&
           rescale(state, &exact, at->range, wanted, result);
}

static bool build_limit(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const precise limit =
        precise_snap(precise_div(node_at(state, at->b)->sum.constant.value, wanted.unit));
    const double middle = (wanted.window.low + wanted.window.high) / 2 / wanted.unit.head;
    const precise whole =
        is_whole(limit) ? limit : precise_round(precise_add(limit, precise_of(middle)));
    const bool is_min = at->kind == NODE_MIN;
    state->last = state->last == id ? at->a : state->last;
    if (!build(state, at->a, wanted, result)) {
        return false;
    }
    note_node(state, id, wanted.unit, "");
    if (fabs(whole.head) < 0x1p52) {
        result->word = integer_clamp(state->out, &result->word,
                                     is_min ? (interval){-INFINITY, whole.head}
                                            : (interval){whole.head, INFINITY});
    } else {
        const integer constant = integer_constant(state->out, whole);
        result->word = (is_min ? integer_min : integer_max)(state->out, &result->word, &constant);
    }
    result->error =
        hull(result->error, in_reals(enclose_precise(precise_sub(whole, limit)), wanted.unit));
    return true;
}

bool build_choice(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    if (prefers_own_unit(state, id, wanted)) {
        return build_in_own_unit(state, build_choice, id, wanted, result);
    }
    note_method(state, "comparisons");
    if (is_constant(node_at(state, at->b))) {
        return build_limit(state, id, wanted, result);
    }
    fixed a;
    fixed b;
    if (!build(state, at->a, wanted, &a) || !build(state, at->b, wanted, &b)) {
        return false;
    }
    note_node(state, id, wanted.unit, "");
    *result =
        (fixed){(at->kind == NODE_MIN ? integer_min : integer_max)(state->out, &a.word, &b.word),
                wanted.unit, hull(a.error, b.error)};
    return true;
}

bool build_abs(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const double allowance = allowance_of(wanted.window);
    const bool can_be_exact =
        is_exact(at->step) && is_whole(precise_div(at->step.value, wanted.unit));
    if (prefers_own_unit(state, id, wanted)) {
        return build_in_own_unit(state, build_abs, id, wanted, result);
    }
    if (allowance < 0.6 * wanted.unit.head && !can_be_exact) {
        return build_finer(state, build_abs, id, wanted, result);
    }
    if (!build(state, at->a, (demand){wanted.unit, either_way(allowance)}, result)) {
        return false;
    }
    note_node(state, id, wanted.unit, "");
    result->word = integer_abs(state->out, &result->word);
    result->error = either_way(magnitude(result->error));
    return true;
}

bool build_with_sign(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    fixed size;
    fixed sign;
    if (!build_freely(state, at->a, larger(0, width_of(wanted.window) - wanted.unit.head) * 0.45,
                      &size) ||
        !build_freely(state, at->b, 0.49, &sign)) {
        return false;
    }
    note_node(state, id, size.unit, "");
    size.word = integer_with_sign(state->out, &size.word, &sign.word);
    size.error = either_way(magnitude(size.error));
    return rescale(state, &size, at->range, wanted, result);
}

/* A whole number that is less than 1 below the operand, and less than the clearance above it, is
 * the floor. With a clearance too small to tell beside 1, the operand is first built on its own. */
static bool build_exact_floor(builder *state, node_index operand, double clearance,
                              integer *whole) {
    fixed value;
    if (clearance > 0x1p-42) {
        const interval window = {-1 + larger(clearance * 0x1p-20, 0x1p-52),
                                 clearance * (1 - 0x1p-20)};
        if (!build(state, operand, (demand){precise_of(1), window}, &value)) {
            return false;
        }
        *whole = value.word;
        return true;
    }
    const precise unit = unit_below(precise_of(1), 8, clearance / 4);
    if (!build(state, operand, (demand){unit, {0, clearance * 0.99}}, &value)) {
        return false;
    }
    *whole = integer_shift_right(state->out, &value.word, (unsigned)-ilogb(unit.head));
    return true;
}

bool build_floor(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    fixed whole = {.unit = precise_of(1)};
    const bool may_miss =
        allowance_of(wanted.window) >= 1 + (wanted.unit.head != 1) * wanted.unit.head;
    if (may_miss && !has_variant(state, id, VARIANT_FIRST)) {
        /* Any whole number that is less than 1 above the operand, and less than 2 below, is a
         * neighbour. */
        if (!build(state, at->a, (demand){precise_of(1), {-1.999, 0.999}}, &whole)) {
            return false;
        }
        whole.error = either_way(1);
    } else {
        const double clearance = clearance_below_wholes(state->formula, at->a);
        if (clearance < 0x1p-200 || !build_exact_floor(state, at->a, clearance, &whole.word)) {
            return false;
        }
    }
    note_node(state, id, whole.unit, ": that, as it was rounded");
    whole.word = integer_within(&whole.word, enclose_add(at->range, whole.error));
    return rescale(state, &whole, at->range, wanted, result);
}
