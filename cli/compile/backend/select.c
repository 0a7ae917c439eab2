/* The operations of integer.h that branch. */
#include "cli/compile/backend/integer.h"

static interval both_ranges(interval a, interval b) {
    return (interval){fmin(a.low, b.low), fmax(a.high, b.high)};
}

/* Branches if the value is at least `limit`, or if it is below it. */
static void branch_on_limit(code *out, const integer *value, precise limit, bool if_below,
                            int label) {
    unsigned first = 0;
    while (first + 1 < value->size && precise_byte(limit, (int)first) == 0) {
        first++;
    }
    for (unsigned i = first; i < value->size; i++) {
        const uint8_t byte = precise_byte(limit, (int)i);
        if (i == first) {
            emit_constant(out, I_CPI, value->bytes[i], byte);
        } else {
            emit(out, I_CPC, value->bytes[i],
                 byte == 0 ? zero_register(out) : constant_register(out, byte));
        }
    }
    if (is_signed(value)) {
        emit_branch(out, if_below ? I_BRLT : I_BRGE, label);
    } else {
        emit_branch(out, if_below ? I_BRCS : I_BRCC, label);
    }
}

static void set_in_place(code *out, const integer *value, double whole) {
    for (unsigned i = 0; i < value->size; i++) {
        emit_constant(out, I_LDI, value->bytes[i], precise_byte(precise_of(whole), (int)i));
    }
}

integer integer_clamp(code *out, const integer *value, interval limits) {
    if (value->range.high <= limits.low || value->range.low >= limits.high) {
        return integer_constant(
            out, precise_of(value->range.high <= limits.low ? limits.low : limits.high));
    }
    integer result = integer_copy(out, value);
    if (value->range.low < limits.low) {
        const int above = new_label(out);
        branch_on_limit(out, &result, precise_of(limits.low), false, above);
        set_in_place(out, &result, limits.low);
        place_label(out, above);
        result = integer_within(&result, (interval){limits.low, INFINITY});
    }
    if (value->range.high > limits.high) {
        const int below = new_label(out);
        /* Either limit does, and one that ends in zero bytes takes fewer comparisons. */
        const precise high = precise_of(limits.high);
        const precise past = precise_add(high, precise_of(1));
        branch_on_limit(out, &result, precise_byte(high, 0) == 0 ? high : past, true, below);
        set_in_place(out, &result, limits.high);
        place_label(out, below);
    }
    return integer_within(&result, limits);
}

static integer choose(code *out, const integer *a, const integer *b, bool takes_larger) {
    const interval range = both_ranges(a->range, b->range);
    const integer first = integer_widen(out, a, range);
    const integer second = integer_widen(out, b, range);
    const integer result = integer_copy(out, &first);
    const int done = new_label(out);
    emit_chain(out, I_CP, I_CPC, takes_larger ? &result : &second,
               takes_larger ? &second : &result);
    emit_branch(out, range.low < 0 ? I_BRGE : I_BRCC, done);
    emit_chain(out, I_MOV, I_MOV, &result, &second);
    place_label(out, done);
    return result;
}

integer integer_min(code *out, const integer *a, const integer *b) {
    const integer result = choose(out, a, b, false);
    return integer_within(&result, (interval){-INFINITY, fmin(a->range.high, b->range.high)});
}

integer integer_max(code *out, const integer *a, const integer *b) {
    const integer result = choose(out, a, b, true);
    return integer_within(&result, (interval){fmax(a->range.low, b->range.low), INFINITY});
}

static void negate_if_negative(code *out, const integer *value, const integer *sign) {
    const int done = new_label(out);
    emit_bit_branch(out, I_IF_BIT_CLEAR, sign->bytes[sign->size - 1], 7, done);
    negate_in_place(out, value);
    place_label(out, done);
}

integer integer_abs(code *out, const integer *value) {
    if (!is_signed(value)) {
        return *value;
    }
    integer result = integer_copy(out, value);
    negate_if_negative(out, &result, &result);
    result.range =
        (interval){fmax(0, -value->range.high), fmax(-value->range.low, value->range.high)};
    result.size = bytes_for(result.range);
    return result;
}

integer integer_with_sign(code *out, const integer *value, const integer *sign) {
    if (!is_signed(sign)) {
        return *value;
    }
    const interval negated = {-value->range.high, -value->range.low};
    const integer wide = integer_widen(out, value, both_ranges(value->range, negated));
    const integer result = integer_copy(out, &wide);
    negate_if_negative(out, &result, sign);
    return result;
}
