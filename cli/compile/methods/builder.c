#include <string.h>

#include "cli/compile/methods/methods.h"

void note_method(builder *state, const char *label) {
    const size_t used = strlen(state->method);
    if (strstr(state->method, label) == NULL && used + strlen(label) + 3 < sizeof state->method) {
        snprintf(state->method + used, sizeof state->method - used, "%s%s", used > 0 ? ", " : "",
                 label);
    }
}

/* The only operand that is not a constant, or NO_NODE. */
static node_index sole_operand(const graph *formula, const graph_node *at) {
    node_index found = NO_NODE;
    for (unsigned i = 0; operand_of(at, i) != NO_NODE; i++) {
        const node_index operand = operand_of(at, i);
        if (!is_constant(&formula->nodes[operand]) && operand != found) {
            if (found != NO_NODE) {
                return NO_NODE;
            }
            found = operand;
        }
    }
    return found;
}

node_index source_of_curve(const graph *formula, node_index id, method way) {
    const graph_node *at = &formula->nodes[id];
    if (way == BY_CURVE_OF_SOURCE) {
        return at->source == id ? NO_NODE : at->source;
    }
    if (way != BY_CURVE_OF_OPERAND) {
        return NO_NODE;
    }
    const node_index operand = sole_operand(formula, at);
    if (operand != NO_NODE && at->kind == NODE_SUM) {
        return source_of_curve(formula, operand, way);
    }
    return operand == at->source ? NO_NODE : operand;
}

method method_of(const builder *state, node_index id) {
    const method way = state->choices->nodes[id].method;
    if (way == BY_ROUTINE) {
        return way;
    }
    if (way == BY_RECIPROCAL) {
        return node_at(state, id)->kind == NODE_QUOTIENT && node_at(state, id)->companion != NO_NODE
                   ? way
                   : BY_OPERATION;
    }
    return source_of_curve(state->formula, id, way) == NO_NODE ? BY_OPERATION : way;
}

static bool has_step(const graph_node *at) {
    return is_exact(at->step) && at->step.value.head > 0;
}

static precise natural_unit_of_sum(const builder *state, const graph_node *at) {
    bool only_adds = has_step(at) && at->sum.count > 0;
    precise of_product = precise_of(0);
    for (unsigned i = 0; i < at->sum.count; i++) {
        const term *part = &at->sum.terms[i];
        const precise unit =
            precise_mul(precise_abs(part->coefficient.value), natural_unit(state, part->node));
        only_adds =
            only_adds && unit.head != 0 && is_power_of_two(precise_div(unit, at->step.value));
        if (node_at(state, part->node)->kind == NODE_PRODUCT && of_product.head == 0) {
            of_product = unit;
        }
    }
    return only_adds ? at->step.value : of_product;
}

precise natural_unit(const builder *state, node_index id) {
    const graph_node *at = node_at(state, id);
    if (state->is_built[id]) {
        return state->built[id].unit;
    }
    if (at->kind == NODE_FLOOR || at->kind == NODE_WITH_SIGN) {
        return at->step.value;
    }
    if (method_of(state, id) != BY_OPERATION || state->out->work++ > state->work_limit) {
        return precise_of(0);
    }
    switch (at->kind) {
    case NODE_SUM:
        return natural_unit_of_sum(state, at);
    case NODE_PRODUCT: {
        const precise first = natural_unit(state, at->a);
        return first.head == 0
                   ? first
                   : precise_mul(first, at->a == at->b ? first : natural_unit(state, at->b));
    }
    case NODE_MIN:
    case NODE_MAX:
    case NODE_ABS:
        return natural_unit(state, at->a);
    default:
        return precise_of(0);
    }
}

bool round_sum(builder *state, sum_request *sum, interval error, interval range, demand wanted,
               fixed *result) {
    double size = fabs(sum->constant.head);
    bool is_noisy = precise_snap(sum->constant).tail != 0;
    sum->constant = precise_snap(sum->constant);
    for (unsigned i = 0; i < sum->term_count; i++) {
        sum_term *part = &sum->terms[i];
        part->coefficient = precise_snap(part->coefficient);
        is_noisy |= part->coefficient.tail != 0;
        size += fabs(part->coefficient.head) * magnitude(part->value.range) *
                larger(1, magnitude(part->factor.range));
    }
    if (is_noisy) {
        error = enclose_add(error, either_way(size * wanted.unit.head * 0x1p-96));
    }
    const interval left = window_after(wanted.window, error);
    sum->window = (interval){in_units(point(left.low), wanted.unit).high,
                             in_units(point(left.high), wanted.unit).low};
    sum->is_bounded = true;
    sum->bounds = in_units(enclose_add(range, error), wanted.unit);
    sum_result summed;
    if (!emit_sum(state->out, sum, &summed)) {
        return false;
    }
    *result = (fixed){
        summed.value, wanted.unit,
        intersection(enclose_add(error, in_reals(summed.error, wanted.unit)), wanted.window)};
    return true;
}

bool rescale(builder *state, const fixed *value, interval range, demand wanted, fixed *result) {
    const precise ratio = precise_snap(precise_div(value->unit, wanted.unit));
    if (ratio.head == 1 && ratio.tail == 0 && lies_within(value->error, wanted.window)) {
        *result = *value;
        return true;
    }
    sum_request sum = state->blank;
    add_term(&sum, ratio, &value->word);
    emit_note(state->out, "the same in units of %.10g", wanted.unit.head);
    return round_sum(state, &sum, value->error, range, wanted, result);
}

bool build_finer(builder *state, node_method *way, node_index id, demand wanted, fixed *result) {
    const interval range = node_at(state, id)->range;
    const double allowance = (width_of(wanted.window) - wanted.unit.head) * 0.49;
    if (allowance <= 0) {
        return false;
    }
    /* A byte is dropped for nothing, but a bit or two may save the method a whole byte. */
    const precise by_bytes = unit_below(wanted.unit, 8, allowance / 2);
    const precise by_bits = unit_below(wanted.unit, 1, allowance / 2);
    const bool saves = bytes_for(in_units(range, by_bits)) < bytes_for(in_units(range, by_bytes)) ||
                       node_at(state, id)->kind == NODE_QUOTIENT;
    fixed fine;
    return way(state, id,
               (demand){saves != has_variant(state, id, VARIANT_THIRD) ? by_bits : by_bytes,
                        either_way(allowance)},
               &fine) &&
           rescale(state, &fine, range, wanted, result);
}

static bool build_afresh(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    state->is_visited[id] = true;
    state->has_rebuilt |= state->is_built[id];
    if (at->kind == NODE_INPUT || state->out->work > state->work_limit ||
        !(magnitude(at->range) < wanted.unit.head * two_to(8 * MOST_BYTES - 16)) ||
        !state->by_method(state, id, wanted, result) || state->out->failed ||
        !lies_within(result->error, wanted.window)) {
        state->failure = state->failure == NO_NODE ? id : state->failure;
        return false;
    }
    result->word = integer_within(&result->word,
                                  in_units(enclose_add(at->range, result->error), result->unit));
    if (!state->is_built[id] || width_of(result->error) < width_of(state->built[id].error)) {
        state->built[id] = *result;
        state->is_built[id] = true;
    }
    return true;
}

static bool is_cheap_exactly(const builder *state, node_index id, double grain) {
    const graph_node *at = node_at(state, id);
    if (!has_step(at) || at->step.value.head >= grain || at->kind == NODE_FLOOR ||
        at->kind == NODE_WITH_SIGN) {
        return has_step(at);
    }
    const unsigned rounded_size = bytes_for(in_units(at->range, precise_of(grain)));
    const unsigned exact_size = bytes_for(in_units(at->range, at->step.value));
    const bool only_adds =
        at->kind != NODE_PRODUCT && natural_unit(state, id).head == at->step.value.head;
    return method_of(state, id) == BY_OPERATION &&
           exact_size <= rounded_size + (only_adds != has_variant(state, id, VARIANT_EXACT));
}

static double grain_for(const builder *state, node_index id, double allowance) {
    static const double grains[GRAIN_COUNT] = {1, 1.7, 0.45, 0.15};
    return allowance * grains[state->choices->nodes[id].grain];
}

/* With no unit of its own, a node takes the finest that its bytes hold. A division pays by the bit.
 */
static precise free_unit(const builder *state, node_index id, double allowance) {
    const graph_node *at = node_at(state, id);
    const double grain = grain_for(state, id, allowance);
    const precise natural = natural_unit(state, id);
    if (natural.head != 0) {
        return unit_below(natural, 8, grain);
    }
    if (at->kind == NODE_QUOTIENT && method_of(state, id) == BY_OPERATION) {
        return unit_below(precise_of(1), 1, grain * 0.75);
    }
    const interval reach = enclose_add(at->range, either_way(allowance));
    precise unit = unit_below(precise_of(1), 1, grain);
    const unsigned size = bytes_for(in_units(reach, unit));
    for (int i = 0; i < 7 && bytes_for(in_units(reach, precise_scale(unit, -1))) == size; i++) {
        unit = precise_scale(unit, -1);
    }
    return unit;
}

/* A node that is used twice is built as finely as either use asked the time before. */
static double finest_allowance(builder *state, node_index id, double allowance) {
    if (state->uses[id] > 1) {
        allowance = state->finest[id] = smaller(state->finest[id], allowance);
    }
    return allowance;
}

bool build_freely(builder *state, node_index id, double allowance, fixed *result) {
    const graph_node *at = node_at(state, id);
    if (state->is_built[id] && magnitude(state->built[id].error) <= allowance) {
        *result = state->built[id];
        return true;
    }
    allowance = smaller(finest_allowance(state, id, allowance),
                        larger(magnitude(at->range), 0x1p-200) / 16);
    if (is_cheap_exactly(state, id, grain_for(state, id, allowance)) &&
        (allowance < at->step.value.head || at->kind != NODE_FLOOR)) {
        return build_afresh(state, id, (demand){at->step.value, point(0)}, result);
    }
    if (at->kind == NODE_FLOOR || allowance <= 0) {
        return build_afresh(state, id, (demand){precise_of(1), either_way(allowance)}, result);
    }
    return build_afresh(state, id, (demand){free_unit(state, id, allowance), either_way(allowance)},
                        result);
}

bool build(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const double room = larger(0, width_of(wanted.window) - wanted.unit.head);
    if (state->is_built[id] || state->finest[id] < INFINITY) {
        const code before = *state->out;
        if (state->is_built[id] && rescale(state, &state->built[id], at->range, wanted, result)) {
            return true;
        }
        code_rewind(state->out, &before);
        fixed shared;
        return build_freely(state, id, room * 0.4, &shared) &&
               rescale(state, &shared, at->range, wanted, result);
    }
    return build_afresh(state, id, wanted, result);
}

bool build_aligned(builder *state, node_index id, precise base, double allowance, fixed *result) {
    const graph_node *at = node_at(state, id);
    const precise natural = natural_unit(state, id);
    if (natural.head != 0 && is_power_of_two(precise_div(natural, base))) {
        if (!build_freely(state, id, allowance, result)) {
            return false;
        }
        if (is_power_of_two(precise_div(result->unit, base))) {
            return true;
        }
    }
    allowance = smaller(allowance, larger(magnitude(at->range), 0x1p-200) / 16);
    const precise rounded = unit_below(base, 8, grain_for(state, id, allowance));
    for (int bytes = 0; bytes < 5 && has_step(at); bytes++) {
        const precise exact =
            precise_scale(unit_below(base, 8, at->step.value.head * 1.001), -8 * bytes);
        if (exact.head >= rounded.head && is_whole(precise_div(at->step.value, exact))) {
            return build(state, id, (demand){exact, point(0)}, result);
        }
    }
    return build(state, id, (demand){rounded, either_way(allowance)}, result);
}
