/* A quotient, by long division. Its first variant is a loop, and not unrolled. */
#include "cli/compile/formula/ranges.h"
#include "cli/compile/methods/bits.h"
#include "cli/compile/methods/methods.h"

/* floor(dividend / divisor), which is known to lie in `range`. For a negative dividend that is
 * -1 - floor((-1 - dividend) / divisor). */
static integer divide_signed(builder *state, node_index id, integer dividend, integer divisor,
                             interval range) {
    code *out = state->out;
    const bool unrolls = (state->choices->price < 0.25) != has_variant(state, id, VARIANT_FIRST);
    if (is_signed(&divisor)) {
        dividend = integer_with_sign(out, &dividend, &divisor);
        divisor = integer_abs(out, &divisor);
    }
    const int bits = bit_length(larger(1, larger(range.high, -1 - range.low)));
    if (!is_signed(&dividend)) {
        return divide(out, &dividend, &divisor, bits, unrolls);
    }
    const integer sign = sign_of(out, &dividend);
    const interval sizes = {0, larger(dividend.range.high, -1 - dividend.range.low)};
    const integer size = complement_if(out, &dividend, &sign, sizes);
    const integer quotient = divide(out, &size, &divisor, bits, unrolls);
    return complement_if(out, &quotient, &sign,
                         (interval){-1 - quotient.range.high, quotient.range.high});
}

/* The dividend, in a unit that makes the whole quotient come in `unit`. Where that would be too
 * coarse, the divisor is shifted up. */
static bool build_dividend(builder *state, node_index id, precise unit, double allowance,
                           fixed *divisor, fixed *dividend) {
    const graph_node *at = node_at(state, node_at(state, id)->a);
    unsigned shift = 0;
    precise wanted = precise_mul(unit, divisor->unit);
    for (; wanted.head > 1.5 * allowance && !is_whole_multiple(at, wanted); shift++) {
        wanted = precise_scale(wanted, -1);
        if (shift > 4 * MOST_BYTES) {
            return false;
        }
    }
    divisor->word = integer_shift_left(state->out, &divisor->word, shift);
    const bool is_exact_enough =
        is_whole_multiple(at, wanted) && (wanted.head > allowance || is_constant(at));
    return build(state, node_at(state, id)->a,
                 (demand){wanted, either_way(is_exact_enough ? 0 : allowance)}, dividend);
}

/* (a + da) / (b + db) - a / b = (da - db * a / b) / (b + db) */
bool build_divisor(builder *state, node_index id, double allowance, built_divisor *divisor) {
    const graph_node *at = node_at(state, id);
    const double least = least_magnitude(state->formula, at->b);
    const double size = magnitude(at->range);
    if (least == 0 || !build_freely(state, at->b, least * smaller(0.45 * allowance / size, 0.05),
                                    &divisor->value)) {
        return false;
    }
    divisor->nearest = least - magnitude(divisor->value.error);
    divisor->passed = magnitude(divisor->value.error) * size / divisor->nearest;
    divisor->dividend_allowance = (allowance - divisor->passed) * divisor->nearest;
    return true;
}

interval error_of_quotient(const built_divisor *divisor, interval dividend_error) {
    return either_way((divisor->passed + magnitude(dividend_error) / divisor->nearest) * 1.001);
}

static bool divide_directly(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const double allowance =
        larger(0, smaller(-wanted.window.low - wanted.unit.head, wanted.window.high)) * 0.98;
    built_divisor divisor;
    fixed dividend;
    if (!build_divisor(state, id, allowance, &divisor) ||
        !build_dividend(state, id, wanted.unit, divisor.dividend_allowance, &divisor.value,
                        &dividend)) {
        return false;
    }
    const interval passed = error_of_quotient(&divisor, dividend.error);
    const interval words = in_units(enclose_add(at->range, passed), wanted.unit);
    note_node(state, id, wanted.unit, ", by long division");
    note_method(state, "long division");
    result->word = divide_signed(state, id, dividend.word, divisor.value.word,
                                 (interval){floor(words.low), floor(words.high)});
    result->unit = wanted.unit;
    const double lost = 1 - 1 / smaller(magnitude(divisor.value.word.range), 0x1p53);
    result->error = enclose_add(passed, in_reals((interval){-lost, 0}, wanted.unit));
    return true;
}

bool build_quotient(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const graph_node *divisor = node_at(state, at->b);
    const double unit = wanted.unit.head;
    if (wanted.window.low < -1.1 * unit && wanted.window.high > 0.1 * unit) {
        return divide_directly(state, id, wanted, result);
    }
    /* With exact operands, the remainder is all the error that there is. */
    if (is_exact(divisor->step) && wanted.window.high >= 0) {
        const precise dividend_unit = precise_mul(wanted.unit, divisor->step.value);
        for (int shift = 0; shift <= 4 * MOST_BYTES && is_exact(node_at(state, at->a)->step);
             shift++) {
            const double largest =
                ldexp(magnitude(divisor->range) / divisor->step.value.head, shift);
            const precise finer = precise_scale(dividend_unit, -shift);
            if (is_whole_multiple(node_at(state, at->a), finer) && largest < 0x1p44 &&
                wanted.window.low <= -unit * (1 - 0.9 / largest)) {
                return divide_directly(state, id, wanted, result);
            }
        }
    }
    return build_finer(state, divide_directly, id, wanted, result);
}
