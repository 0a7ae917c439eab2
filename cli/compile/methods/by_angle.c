/* The cosine and atan2: each is a kernel on a part of the circle, and reflections. */
#include "cli/compile/formula/ranges.h"
#include "cli/compile/methods/bits.h"
#include "cli/compile/methods/methods.h"

/* cos(u turns) = sin(h half turns), with h = 2u + 1/2. The whole part of h gives the sign, and its
 * fraction is mirrored about a half. */
bool build_cos(builder *state, node_index id, demand wanted, fixed *result) {
    code *out = state->out;
    const double allowance = allowance_of(wanted.window);
    if (allowance < 0.9 * wanted.unit.head) {
        return build_finer(state, build_cos, id, wanted, result);
    }
    const node_index operand = node_at(state, id)->a;
    const double of_angle =
        smaller((allowance - wanted.unit.head / 2) * share_of(state, id) * 0.6 / M_PI, 1.0 / 64);
    const precise unit = unit_below(precise_of(1), 8, of_angle / 2);
    const unsigned size = (unsigned)-ilogb(unit.head) / 8;
    const linear sum = {
        .terms = {{operand, rational_of(2)}}, .count = 1, .constant = rational_of(0.5)};
    fixed angle;
    if (size >= MOST_BYTES ||
        !build_linear(state, id, &sum, range_of_sum(state->formula, &sum),
                      (demand){unit, either_way(of_angle - unit.head)}, &angle)) {
        return false;
    }
    emit_note(out, "the sine of those half turns, mirrored into the first quadrant");
    note_method(state, "symmetry");
    const integer turns = low_bytes(out, &angle.word, size + 1);
    const integer fraction = low_bytes(out, &turns, size);
    const integer side = sign_of(out, &fraction);
    const integer mirrored =
        complement_if(out, &fraction, &side, (interval){0, floor(unsigned_range(size).high / 2)});
    const double passed = M_PI * 1.001 * (magnitude(angle.error) + unit.head);
    if (!build_kernel(state, id, KERNEL_SINE, &mirrored, unit, (interval){0, 1},
                      (demand){wanted.unit, either_way((allowance - passed) * 0.999)}, result)) {
        return false;
    }
    emit_note(out, "negated in every other half turn");
    const integer sign = {
        .bytes = {copy_register(out, turns.bytes[size])}, .size = 1, .range = {-128, 127}};
    emit_unary(out, I_LSR, sign.bytes[0]);
    emit_unary(out, I_ROR, sign.bytes[0]);
    result->word = integer_with_sign(out, &result->word, &sign);
    result->error = either_way(magnitude(result->error) + passed);
    return true;
}

typedef struct {
    integer value; /* for its sign */
    integer size;
    double error;
} coordinate;

/* Where the angle jumps, a coordinate must have the right sign, and be 0 when its true value is. So
 * it is made precise enough to tell, and what is nearer to 0 than any true value is made 0. */
static bool build_coordinate(builder *state, node_index id, demand wanted, bool must_be_sharp,
                             coordinate *result) {
    code *out = state->out;
    fixed built;
    if (!build(state, id, wanted, &built)) {
        return false;
    }
    *result = (coordinate){built.word, integer_abs(out, &built.word), magnitude(built.error)};
    if (!must_be_sharp || result->error == 0) {
        return true;
    }
    const double words = least_magnitude(state->formula, id) / 2 / wanted.unit.head;
    const integer upper =
        integer_shift_right(out, &result->size, (unsigned)larger(0, floor(log2(words))));
    const reg any = copy_register(out, upper.bytes[0]);
    for (unsigned i = 1; i < upper.size; i++) {
        emit(out, I_OR, any, upper.bytes[i]);
    }
    result->value = zero_unless(out, &result->value, any);
    result->size = zero_unless(out, &result->size, any);
    return true;
}

/* Gives both in one unit, and the error that they make in the angle. */
static bool build_coordinates(builder *state, node_index id, double allowance, coordinate *y,
                              coordinate *x, double *passed) {
    const graph_node *at = node_at(state, id);
    const graph_node *a = node_at(state, at->a);
    const graph_node *b = node_at(state, at->b);
    const double radius = sqrt(least_magnitude(state->formula, at->companion));
    const bool has_origin = holds_zero(node_at(state, at->companion)->range);
    const bool y_is_sharp = holds_zero(a->range) && (has_origin || b->range.low < 0);
    const bool x_is_sharp = holds_zero(b->range) && has_origin;
    double error = radius * smaller(allowance * 2 * M_PI / 1.6, 0.05);
    error = y_is_sharp ? smaller(error, least_magnitude(state->formula, at->a) / 8) : error;
    error = x_is_sharp ? smaller(error, least_magnitude(state->formula, at->b) / 8) : error;
    const rational step = rational_gcd(a->step, b->step);
    const bool is_exact_enough = is_exact(step) && step.value.head * 16 >= error;
    const demand wanted = is_exact_enough
                              ? (demand){step.value, point(0)}
                              : (demand){unit_below(precise_of(1), 1, error), either_way(error)};
    if (!build_coordinate(state, at->a, wanted, y_is_sharp, y) ||
        !build_coordinate(state, at->b, wanted, x_is_sharp, x)) {
        return false;
    }
    *passed = is_exact_enough ? 0 : 1.1 * hypot(x->error, y->error) / radius / (2 * M_PI);
    return true;
}

/* whole - angle, unless the bit is clear. */
static void reflect_if(code *out, const integer *angle, precise whole, reg flags, unsigned bit) {
    const int done = new_label(out);
    const precise negated = precise_neg(precise_add(whole, precise_of(1)));
    emit_bit_branch(out, I_IF_BIT_CLEAR, flags, bit, done);
    for (unsigned i = 0; i < angle->size; i++) {
        emit_unary(out, I_COM, angle->bytes[i]);
    }
    for (unsigned i = 0; i < angle->size; i++) {
        emit_constant(out, i == 0 ? I_SUBI : I_SBCI, angle->bytes[i],
                      precise_byte(negated, (int)i));
    }
    place_label(out, done);
}

/* The smaller size over the larger, to `bits` bits. `is_steep` becomes odd if y is the larger. */
static integer emit_slope(builder *state, node_index id, const coordinate *y, const coordinate *x,
                          int bits, reg *is_steep) {
    code *out = state->out;
    const interval range = {0, larger(y->size.range.high, x->size.range.high)};
    const integer wide_y = integer_widen(out, &y->size, range);
    const integer wide_x = integer_widen(out, &x->size, range);
    const integer low = integer_copy(out, &wide_y);
    integer high = integer_copy(out, &wide_x);
    const int done = new_label(out);
    *is_steep = constant_register(out, 0);
    emit_chain(out, I_CP, I_CPC, &high, &low);
    emit_branch(out, I_BRCC, done);
    for (unsigned i = 0; i < low.size; i++) {
        const reg held = copy_register(out, low.bytes[i]);
        emit(out, I_MOV, low.bytes[i], high.bytes[i]);
        emit(out, I_MOV, high.bytes[i], held);
    }
    emit_unary(out, I_INC, *is_steep);
    place_label(out, done);
    if (holds_zero(y->size.range) && holds_zero(x->size.range)) {
        high = integer_clamp(out, &high, (interval){1, INFINITY});
    }
    return divide_fraction(out, &low, &high, bits,
                           (state->choices->price < 0.25) != has_variant(state, id, VARIANT_FIRST));
}

bool build_atan2(builder *state, node_index id, demand wanted, fixed *result) {
    code *out = state->out;
    const double allowance = allowance_of(wanted.window);
    const precise quarter = precise_snap(precise_div(precise_of(0.25), wanted.unit));
    const precise half = precise_scale(quarter, 1);
    const double of_reflections = wanted.unit.head * 1.001 *
                                  (fabs(precise_sub(precise_round(quarter), quarter).head) +
                                   fabs(precise_sub(precise_round(half), half).head));
    const double room = allowance - of_reflections - wanted.unit.head / 2;
    if (room < 0.4 * wanted.unit.head) {
        return build_finer(state, build_atan2, id, wanted, result);
    }
    coordinate y;
    coordinate x;
    double passed;
    if (!build_coordinates(state, id, room * share_of(state, id) * 0.5, &y, &x, &passed)) {
        return false;
    }
    note_node(state, id, wanted.unit, ": first the smaller size over the larger");
    note_method(state, "long division");
    const int bits = (int)larger(2, ceil(-log2(2 * M_PI * 0.3 * room)));
    reg is_steep;
    const integer slope = emit_slope(state, id, &y, &x, bits, &is_steep);
    passed += two_to(-bits) / (2 * M_PI) * 1.001 + of_reflections;
    emit_note(out, "its arctangent");
    if (!build_kernel(state, id, KERNEL_ATAN, &slope, precise_of(two_to(-bits)),
                      (interval){0, 0.125},
                      (demand){wanted.unit, either_way((allowance - passed) * 0.999)}, result)) {
        return false;
    }
    emit_note(out, "reflected into its own octant");
    const interval circle = {is_signed(&y.value) ? -0.5 : 0,
                             is_signed(&x.value) || is_signed(&y.value) ? 0.5 : 0.25};
    const interval words = in_units(enclose_add(circle, either_way(allowance)), wanted.unit);
    const integer wide =
        integer_widen(out, &result->word, (interval){floor(words.low), ceil(words.high)});
    result->word = integer_copy(out, &wide);
    reflect_if(out, &result->word, precise_round(quarter), is_steep, 0);
    if (is_signed(&x.value)) {
        reflect_if(out, &result->word, precise_round(half), x.value.bytes[x.value.size - 1], 7);
    }
    if (is_signed(&y.value)) {
        reflect_if(out, &result->word, precise_of(0), y.value.bytes[y.value.size - 1], 7);
    }
    result->error = either_way(magnitude(result->error) + passed);
    return true;
}
