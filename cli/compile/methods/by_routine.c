/* A quotient or a root, by a routine of the library. With N fraction bits that gives
 * a * 2^N / b toward zero, or the nearest root of a * 2^N, so each format suits another unit of a.
 * The plan's `pick` chooses among the formats that fit. The first variant rounds a finer result. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/compile/backend/routine.h"
#include "cli/compile/methods/methods.h"

enum {
    MOST_FITTING = 16
};

/* What the routine's first operand, a, and its result must be. */
typedef struct {
    unsigned operand_count;
    const graph_node *a;
    precise unit; /* of a, for a routine with no fraction bits */
    double allowance;
    interval other_words; /* of the result and the divisor */
} routine_need;

static demand demand_on_operand(const routine_need *need, fx_format format) {
    const precise unit = precise_scale(need->unit, format.fraction_bits);
    const bool is_exact_enough =
        is_whole_multiple(need->a, unit) && (unit.head > need->allowance || is_constant(need->a));
    return (demand){unit, either_way(is_exact_enough ? 0 : larger(need->allowance, 0x1p-200))};
}

static bool fits(const routine_need *need, const routine_row *row) {
    const demand asked = demand_on_operand(need, row->result);
    const interval words = in_units(need->a->range, asked.unit);
    const interval whole = {ceil(words.low), floor(words.high)};
    return row->operand_count == need->operand_count &&
           (asked.window.high == 0 || asked.unit.head <= 1.5 * asked.window.high) &&
           lies_within(hull(whole, need->other_words), words_of_format(row->result));
}

/* Narrow words are quicker, and so are few shifts of the operand. */
static bool comes_before(const routine_row *row, const routine_row *other) {
    return row->result.width != other->result.width
               ? row->result.width < other->result.width
               : row->result.fraction_bits > other->result.fraction_bits;
}

/* NULL if none fits, or if the function already calls one that does not. */
static const called_routine *choose(builder *state, node_index id, const routine_need *need) {
    const called_routine *called = &state->out->routine;
    if (called->row != NULL) {
        return fits(need, called->row) ? called : NULL;
    }
    called_routine *fitting[MOST_FITTING + 1];
    unsigned count = 0;
    for (size_t i = 0; i < state->routines.count; i++) {
        called_routine *routine = &state->routines.items[i];
        if (fits(need, routine->row)) {
            unsigned at = count;
            for (; at > 0 && comes_before(routine->row, fitting[at - 1]->row); at--) {
                fitting[at] = fitting[at - 1];
            }
            fitting[at] = routine;
            count += count < MOST_FITTING;
        }
    }
    if (count == 0) {
        return NULL;
    }
    called_routine *chosen = fitting[(unsigned)abs(state->choices->nodes[id].pick) % count];
    return chosen->cycles > 0 || measure_routine(chosen->row, chosen) ? chosen : NULL;
}

/* Builds a into operands[0], and calls the routine. `error` becomes that of a. */
static bool call(builder *state, node_index id, const routine_need *need, integer *operands,
                 interval *error, fixed *result) {
    const called_routine *chosen = choose(state, id, need);
    if (chosen == NULL) {
        return false;
    }
    /* From here on, a step inside a can use no other routine. */
    const called_routine routine = state->out->routine = *chosen;
    const fx_format format = routine.row->result;
    fixed a;
    if (!build(state, node_at(state, id)->a, demand_on_operand(need, format), &a)) {
        return false;
    }
    operands[0] = a.word;
    *error = a.error;
    if (!lies_within(a.word.range, words_of_format(format))) {
        return false;
    }
    char words[64];
    snprintf(words, sizeof words, ", by the library's %s", routine.row->name);
    note_node(state, id, result->unit, words);
    note_method(state, routine.row->name);
    result->word = call_routine(state->out, &routine, operands);
    return true;
}

/* The rounding toward zero, in units. `divisor` is its greatest word. */
static interval truncation(interval quotient, double divisor) {
    const double lost = 1 - 1 / divisor;
    return (interval){quotient.high > 0 ? -lost : 0, quotient.low < 0 ? lost : 0};
}

static bool divide_by_routine(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const interval rounding = in_reals(truncation(at->range, INFINITY), wanted.unit);
    const double allowance = larger(0, allowance_of(window_after(wanted.window, rounding))) * 0.98;
    built_divisor divisor;
    if (!build_divisor(state, id, allowance, &divisor)) {
        return false;
    }
    const interval words = in_units(enclose_add(at->range, either_way(allowance)), wanted.unit);
    const routine_need need = {
        2, node_at(state, at->a), precise_mul(wanted.unit, divisor.value.unit),
        divisor.dividend_allowance,
        hull((interval){trunc(words.low), trunc(words.high)}, divisor.value.word.range)};
    integer operands[2] = {[1] = divisor.value.word};
    interval error;
    result->unit = wanted.unit;
    if (!call(state, id, &need, operands, &error, result)) {
        return false;
    }
    const interval passed = error_of_quotient(&divisor, error);
    const bool may_be_negative = is_signed(&operands[0]) || is_signed(&operands[1]);
    const interval quotient = enclose_add(at->range, passed);
    const interval signs = may_be_negative ? quotient : (interval){0, quotient.high};
    result->error = enclose_add(
        passed, in_reals(truncation(signs, magnitude(divisor.value.word.range)), wanted.unit));
    return true;
}

/* sqrt(a + da) - sqrt(a) is at most sqrt(da), and at most da / sqrt(a). A negative word gives 0. */
static bool root_by_routine(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const interval rounding = in_reals(either_way(0.5), wanted.unit);
    const double room = larger(0, allowance_of(window_after(wanted.window, rounding))) * 0.98;
    const double least = larger(0, at->range.low);
    const routine_need need = {1,
                               node_at(state, at->a),
                               precise_mul(wanted.unit, wanted.unit),
                               room * larger(room, least),
                               {0, ceil((at->range.high + room) / wanted.unit.head)}};
    integer operand;
    interval error;
    result->unit = wanted.unit;
    if (!call(state, id, &need, &operand, &error, result)) {
        return false;
    }
    const double off = magnitude(error);
    const double passed = least > 0 ? smaller(sqrt(off), off / least) : sqrt(off);
    result->error = enclose_add(either_way(passed * 1.001), rounding);
    return true;
}

bool build_by_routine(builder *state, node_index id, demand wanted, fixed *result) {
    node_method *way = node_at(state, id)->kind == NODE_SQRT ? root_by_routine : divide_by_routine;
    return has_variant(state, id, VARIANT_FIRST) ? build_finer(state, way, id, wanted, result)
                                                 : way(state, id, wanted, result);
}

void list_routines(builder *state, const char *function) {
    for (size_t i = 0; i < routine_row_count && state->routines.count < MOST_ROUTINES; i++) {
        const routine_row *row = &routine_rows[i];
        const bool may_serve =
            strcmp(row->operation, "div") == 0 || strcmp(row->operation, "sqrt") == 0;
        if (may_serve && can_copy_routine(row, function)) {
            state->routines.items[state->routines.count++] = (called_routine){.row = row};
        }
    }
}
