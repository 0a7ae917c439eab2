/* Logarithms, powers and roots: each is a kernel on one octave, and a shift. The first variant of a
 * square root goes digit by digit instead. */
#include "cli/compile/formula/ranges.h"
#include "cli/compile/methods/bits.h"
#include "cli/compile/methods/methods.h"

static precise apply_mpfr(int function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), precise value) {
    MPFR_DECL_INIT(number, REAL_PRECISION);
    precise_to_mpfr(number, value);
    function(number, number, MPFR_RNDN);
    return precise_from_mpfr(number);
}

static integer not_below(builder *state, const integer *value, double lowest) {
    return integer_clamp(state->out, value, (interval){lowest, INFINITY});
}

/* The logarithm of the value as it stands, which is 0 or at least `least` words. `passed` is the
 * error that the value has already made. `top` gets a byte that is 0 only if the value is. */
static bool take_log2(builder *state, node_index id, const fixed *value, double least,
                      interval passed, demand wanted, fixed *result, reg *top) {
    const double room = width_of(wanted.window) - width_of(passed) - wanted.unit.head;
    emit_note(state->out, "shift it up until its top bit is set, and count");
    note_method(state, "normalisation");
    normalised normal = normalise(state->out, &value->word, least, 1);
    const int bits = 8 * (int)normal.mantissa.size;
    *top = normal.mantissa.bytes[normal.mantissa.size - 1];
    const int dropped = 8 * (int)drop_bytes(state, &normal.mantissa, room * 0.08 * two_to(bits));
    const interval truncation = {dropped > 0 ? -2 / M_LN2 * two_to(dropped - bits) * 1.001 : 0, 0};
    const double allowance = (room - width_of(truncation)) * 0.4;
    fixed fraction;
    emit_note(state->out, "the logarithm of that mantissa");
    if (allowance <= 0 ||
        !build_kernel(state, id, KERNEL_LOG2, &normal.mantissa, precise_of(two_to(dropped - bits)),
                      (interval){0, 1},
                      (demand){unit_below(wanted.unit, 8, allowance), either_way(allowance)},
                      &fraction)) {
        return false;
    }
    sum_request sum = state->blank;
    sum.constant = precise_div(
        precise_add(apply_mpfr(mpfr_log2, value->unit), precise_of(bits - 1 - normal.fixed_shift)),
        wanted.unit);
    add_term(&sum, precise_div(fraction.unit, wanted.unit), &fraction.word);
    add_term(&sum, precise_div(precise_of(-1), wanted.unit), &normal.count);
    const interval values = in_reals((interval){least, value->word.range.high}, value->unit);
    emit_note(state->out, "less the count, in units of %.10g", wanted.unit.head);
    return round_sum(state, &sum, enclose_add(passed, enclose_add(truncation, fraction.error)),
                     enclose_add(enclose_log2(values), either_way(magnitude(passed))), wanted,
                     result);
}

bool build_log2(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *at = node_at(state, id);
    const double least = least_magnitude(state->formula, at->a);
    const double room = width_of(wanted.window) - wanted.unit.head;
    fixed value;
    if (least == 0 || room <= 0 ||
        !build_freely(state, at->a, least * smaller(share_of(state, id) * room * 0.25, 0.05),
                      &value)) {
        return false;
    }
    const double nearest = least - magnitude(value.error);
    const double least_word = larger(1, ceil(nearest / value.unit.head * (1 - 0x1p-40)));
    value.word = integer_within(&value.word, (interval){least_word, INFINITY});
    note_node(state, id, wanted.unit, "");
    reg top;
    return take_log2(state, id, &value, least_word,
                     either_way(magnitude(value.error) / nearest / M_LN2 * 1.001), wanted, result,
                     &top);
}

/* A power of two is 2^top, shifted down by the whole part of its depth below that, times the kernel
 * at the fraction. */
typedef struct {
    double top;
    double deepest;   /* beyond which the result is all but 0 */
    demand for_depth; /* its unit is a power of 256 */
} power_plan;

static power_plan plan_power(const builder *state, node_index id, double allowance) {
    const double highest = log2(larger(node_at(state, id)->range.high, 16 * allowance));
    const double top = ceil(64 * highest + 1.5) / 64;
    const double of_depth =
        smaller(share_of(state, id) * 0.5 * allowance / (exp2(top) * M_LN2), 1.0 / 64);
    return (power_plan){top,
                        ceil(top - log2(allowance / 4)),
                        {unit_below(precise_of(1), 8, of_depth), either_way(of_depth)}};
}

static bool take_power(builder *state, node_index id, const power_plan *power, const fixed *depth,
                       demand wanted, fixed *result) {
    code *out = state->out;
    const unsigned size = (unsigned)-ilogb(depth->unit.head) / 8;
    const double deepest = power->deepest / depth->unit.head;
    const bool reaches_deepest = depth->word.range.high > deepest;
    integer word = not_below(state, &depth->word, 0);
    integer count = integer_shift_right(out, &word, 8 * size);
    if (reaches_deepest) {
        count = integer_clamp(out, &count, (interval){0, power->deepest});
    }
    const double allowance = allowance_of(wanted.window);
    interval error = either_way(exp2(power->top) * M_LN2 * magnitude(depth->error) * 1.02);
    error = enclose_add(error, (interval){count.range.high > 0 ? -wanted.unit.head : 0, 0});
    /* Beyond the deepest count, the result and the true value are both under a quarter of the
     * allowance, so the error there is too. */
    const precise scale = apply_mpfr(mpfr_exp2, precise_of(power->top));
    const double left = (allowance - magnitude(error)) * 0.999;
    const integer fraction = count.range.high > 0 ? low_bytes(out, &word, size) : word;
    fixed mantissa;
    emit_note(out, "the power of two of its fraction");
    if (left <= 0 || count.size > 1 ||
        !build_kernel(state, id, KERNEL_EXP2, &fraction, depth->unit, (interval){0.5, 1},
                      (demand){precise_div(wanted.unit, scale), either_way(left / scale.head)},
                      &mantissa)) {
        return false;
    }
    mantissa.word = not_below(state, &mantissa.word, 0);
    emit_note(out, "shifted down by its whole part");
    note_method(state, "a shift");
    error = enclose_add(error, hull(point(0), in_reals(mantissa.error, scale)));
    *result = (fixed){shift_right_by(out, &mantissa.word, &count), wanted.unit,
                      reaches_deepest ? hull(error, either_way(allowance / 2)) : error};
    return true;
}

static bool needs_finer(demand wanted) {
    return allowance_of(wanted.window) < 2 * wanted.unit.head;
}

bool build_exp2(builder *state, node_index id, demand wanted, fixed *result) {
    if (needs_finer(wanted)) {
        return build_finer(state, build_exp2, id, wanted, result);
    }
    const node_index operand = node_at(state, id)->a;
    const power_plan power = plan_power(state, id, allowance_of(wanted.window));
    const linear sum = {
        .terms = {{operand, rational_of(-1)}}, .count = 1, .constant = rational_of(power.top)};
    fixed depth;
    return build_linear(state, id, &sum,
                        enclose_sub(point(power.top), node_at(state, operand)->range),
                        power.for_depth, &depth) &&
           take_power(state, id, &power, &depth, wanted, result);
}

/* How far x^y can move when x moves by `error`. Below y = 1 it is steepest at the lowest x, and
 * even at x = 0 it moves by no more than error^y. */
static double power_moves(interval base, interval exponent, double highest, double error) {
    if (error == 0) {
        return 0;
    }
    const interval wide = {larger(base.low - error, 0), base.high + error};
    double slope = magnitude(exponent) * enclose_pow(wide, enclose_sub(exponent, point(1))).high;
    if (wide.low > 0) {
        slope = smaller(slope, 1.1 * magnitude(exponent) * highest / wide.low);
    }
    if (exponent.low <= 0 || error >= 1) {
        return error * slope;
    }
    const double above_one =
        exponent.high * pow(larger(wide.high, 1), larger(exponent.high - 1, 0));
    return smaller(error * slope,
                   larger(pow(error, smaller(exponent.low, 1)), error * above_one) * 1.001);
}

/* The base, with `passed` the error that it makes in the power, and `least` its least word but 0.
 */
static bool build_base(builder *state, node_index id, double allowance, fixed *base, double *least,
                       double *passed) {
    const graph_node *at = node_at(state, id);
    const interval range = {larger(0, node_at(state, at->a)->range.low),
                            node_at(state, at->a)->range.high};
    const interval exponent = node_at(state, at->b)->range;
    double error = range.high / 1024 / larger(1, magnitude(exponent));
    while (error > 0 && !(power_moves(range, exponent, at->range.high, error) <= allowance)) {
        error = error < 0x1p-200 ? 0 : error / 2;
    }
    if (!build_freely(state, at->a, error, base)) {
        return false;
    }
    base->word = not_below(state, &base->word, 0);
    *passed = power_moves(range, exponent, at->range.high, magnitude(base->error));
    *least = larger(1, ceil((least_magnitude(state->formula, at->a) - magnitude(base->error)) /
                            base->unit.head * (1 - 0x1p-40)));
    return true;
}

/* top - exponent * log2(base) */
static bool build_depth(builder *state, node_index id, const power_plan *power, const fixed *base,
                        double least, fixed *depth, reg *top) {
    const graph_node *at = node_at(state, id);
    const graph_node *exponent = node_at(state, at->b);
    const double allowance = allowance_of(power->for_depth.window);
    const precise unit = power->for_depth.unit;
    const interval logarithms =
        enclose_log2(in_reals((interval){least, base->word.range.high}, base->unit));
    fixed factor = {.unit = precise_abs(exponent->sum.constant.value)};
    if (!is_constant(exponent) &&
        !build_freely(state, at->b, 0.15 * allowance / larger(magnitude(logarithms), 0x1p-40),
                      &factor)) {
        return false;
    }
    const interval factors = enclose_add(exponent->range, factor.error);
    const double of_logarithm = smaller(0.3 * allowance / magnitude(factors), 1.0 / 64);
    fixed logarithm;
    note_node(state, id, unit, ": first the logarithm");
    if (!take_log2(state, id, base, least, point(0),
                   (demand){unit_below(precise_div(unit, factor.unit), 8, of_logarithm),
                            either_way(of_logarithm)},
                   &logarithm, top)) {
        return false;
    }
    sum_request sum = state->blank;
    const precise scale = precise_div(precise_mul(logarithm.unit, factor.unit), unit);
    sum.constant = precise_div(precise_of(power->top), unit);
    if (is_constant(exponent)) {
        add_term(&sum, exponent->range.low < 0 ? scale : precise_neg(scale), &logarithm.word);
    } else {
        add_product(&sum, precise_of(-scale.head), &logarithm.word, &factor.word);
    }
    const interval error =
        enclose_add(enclose_mul(logarithm.error, factors), enclose_mul(factor.error, logarithms));
    emit_note(state->out, "%g less the exponent times that", power->top);
    return round_sum(state, &sum, enclose_neg(error),
                     enclose_sub(point(power->top), enclose_mul(exponent->range, logarithms)),
                     power->for_depth, depth);
}

bool build_pow(builder *state, node_index id, demand wanted, fixed *result) {
    if (needs_finer(wanted)) {
        return build_finer(state, build_pow, id, wanted, result);
    }
    const graph_node *at = node_at(state, id);
    fixed base;
    double least;
    double passed;
    if (!build_base(state, id, smaller(allowance_of(wanted.window) * 0.15, at->range.high / 256),
                    &base, &least, &passed)) {
        return false;
    }
    const demand own = {wanted.unit, either_way((allowance_of(wanted.window) - passed) * 0.999)};
    const power_plan power = plan_power(state, id, own.window.high);
    fixed depth;
    reg top;
    if (!build_depth(state, id, &power, &base, least, &depth, &top) ||
        !take_power(state, id, &power, &depth, own, result)) {
        return false;
    }
    if (base.word.range.low <= 0) {
        emit_note(state->out, "a base of 0 gives 0");
        result->word = zero_unless(state->out, &result->word, top);
    }
    const double cap = at->sum.constant.value.head;
    if (cap > 0) {
        const double word = round(cap / wanted.unit.head);
        result->word = integer_clamp(state->out, &result->word, (interval){0, word});
        result->error = hull(result->error, either_way(wanted.unit.head * 0.51 + cap * 0x1p-51));
    }
    result->error = enclose_add(result->error, either_way(passed));
    return true;
}

/* How far a root can move when its operand moves by `error`. */
static double root_moves(double lowest, double error) {
    const double root = sqrt(larger(0, lowest));
    return error == 0
               ? 0
               : 1.001 * smaller(sqrt(error), error / (root + sqrt(larger(0, lowest - error))));
}

static double allowance_under_root(const graph_node *operand, double allowance) {
    return larger(allowance * allowance, allowance * sqrt(larger(0, operand->range.low))) * 0.99;
}

static bool root_by_digits(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *operand = node_at(state, node_at(state, id)->a);
    const precise unit = precise_mul(wanted.unit, wanted.unit);
    const double allowance =
        larger(0, smaller(-wanted.window.low - wanted.unit.head, wanted.window.high));
    const bool is_whole_multiple =
        is_exact(operand->step) && is_whole(precise_div(operand->step.value, unit));
    fixed square;
    if (!build(
            state, node_at(state, id)->a,
            (demand){unit,
                     either_way(is_whole_multiple ? 0 : allowance_under_root(operand, allowance))},
            &square)) {
        return false;
    }
    note_node(state, id, wanted.unit, ", digit by digit");
    note_method(state, "a root by digits");
    square.word = not_below(state, &square.word, 0);
    result->word = square_root(state->out, &square.word);
    result->unit = wanted.unit;
    const double lost = 1 - 1 / smaller(2 * result->word.range.high + 2, 0x1p53);
    result->error = enclose_add(either_way(root_moves(operand->range.low, magnitude(square.error))),
                                in_reals((interval){-lost, 0}, wanted.unit));
    return true;
}

static bool root_by_mantissa(builder *state, node_index id, demand wanted, fixed *result) {
    code *out = state->out;
    const graph_node *operand = node_at(state, node_at(state, id)->a);
    const double allowance = allowance_of(wanted.window);
    fixed square;
    if (!build_freely(state, node_at(state, id)->a,
                      allowance_under_root(operand, 0.4 * share_of(state, id) * allowance),
                      &square)) {
        return false;
    }
    note_node(state, id, wanted.unit, ": first shift it up by pairs of bits, and count");
    note_method(state, "normalisation");
    square.word = not_below(state, &square.word, 0);
    normalised normal = normalise(out, &square.word, square.word.range.low, 2);
    const int bits = 8 * (int)normal.mantissa.size;
    const precise scale =
        apply_mpfr(mpfr_sqrt, precise_scale(square.unit, bits - normal.fixed_shift));
    const int dropped =
        8 * (int)drop_bytes(state, &normal.mantissa, 0.1 * allowance / scale.head * two_to(bits));
    interval error = either_way(root_moves(operand->range.low, magnitude(square.error)));
    error.low -= (dropped > 0) * two_to(dropped - bits) * scale.head * 1.001 +
                 (normal.count.range.high > 0) * wanted.unit.head;
    const interval left =
        enclose_mul(window_after(wanted.window, error), point(0.999 / scale.head));
    fixed root;
    emit_note(out, "the root of that mantissa");
    if (!holds_zero(left) ||
        !build_kernel(state, id, KERNEL_SQRT, &normal.mantissa, precise_of(two_to(dropped - bits)),
                      (interval){0.5, 1}, (demand){precise_div(wanted.unit, scale), left}, &root)) {
        return false;
    }
    emit_note(out, "shifted down by the count");
    root.word = not_below(state, &root.word, 0);
    *result = (fixed){shift_right_by(out, &root.word, &normal.count), wanted.unit,
                      enclose_add(error, hull(point(0), in_reals(root.error, scale)))};
    if (square.word.range.low == 0) {
        result->word =
            zero_unless(out, &result->word, normal.mantissa.bytes[normal.mantissa.size - 1]);
    }
    return true;
}

bool build_sqrt(builder *state, node_index id, demand wanted, fixed *result) {
    const graph_node *operand = node_at(state, node_at(state, id)->a);
    const double largest = 2 * node_at(state, id)->range.high / wanted.unit.head + 2;
    const bool floor_will_do = is_whole_multiple(operand, precise_mul(wanted.unit, wanted.unit)) &&
                               wanted.window.high >= 0 &&
                               wanted.window.low <= -wanted.unit.head * (1 - 0.9 / largest);
    const bool by_digits = (state->choices->price >= 1 ||
                            (floor_will_do && width_of(wanted.window) < 1.01 * wanted.unit.head)) !=
                           has_variant(state, id, VARIANT_FIRST);
    node_method *way = by_digits ? root_by_digits : root_by_mantissa;
    if (needs_finer(wanted) && !(by_digits && floor_will_do)) {
        return build_finer(state, way, id, wanted, result);
    }
    return way(state, id, wanted, result);
}
