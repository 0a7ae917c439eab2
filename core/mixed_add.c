/* Casts, sums, signs and comparisons in mixed formats. Unlike those of add.c, these may round. */
#include "exact.h"

/* Two operands with their points lined up: 64 bits hold each, and their sum too. */
typedef struct {
    uint32_t high;
    uint32_t low;
    uint8_t fraction_bits;
    bool negative;
} exact_sum;

static void read_operand(fx_operand *operand, const fx_format *format, fx_word word) {
    fx_set_operand(operand, format, word);
}

static void add_exactly(const fx_operand *a, const fx_operand *b, exact_sum *sum) {
    const fx_operand *fine = a->fraction_bits > b->fraction_bits ? a : b;
    const fx_operand *coarse = fine == a ? b : a;
    const uint8_t shift = (uint8_t)(fine->fraction_bits - coarse->fraction_bits);
    uint32_t high = 0;
    uint32_t low = coarse->magnitude;
    if (shift > 0) {
        high = fx_shift_right(low, (uint8_t)(32 - shift));
        low = fx_shift_left(low, shift);
    }
    sum->fraction_bits = fine->fraction_bits;
    sum->negative = coarse->negative;
    if (coarse->negative == fine->negative) {
        sum->low = low + fine->magnitude;
        sum->high = sum->low < low ? high + 1 : high;
    } else if (high == 0 && low < fine->magnitude) {
        sum->low = fine->magnitude - low;
        sum->high = 0;
        sum->negative = fine->negative;
    } else {
        sum->low = low - fine->magnitude;
        sum->high = sum->low > low ? high - 1 : high;
    }
}

static fx_result add_or_subtract(const fx_signature *signature, fx_word a, fx_word b,
                                 bool subtract) {
    fx_operand x;
    fx_operand y;
    exact_sum sum;
    read_operand(&x, &signature->operands[0], a);
    read_operand(&y, &signature->operands[1], b);
    y.negative = y.negative != subtract;
    add_exactly(&x, &y, &sum);
    return fx_forward(
        fx_settle_halves(signature, sum.high, sum.low, sum.fraction_bits, sum.negative));
}

fx_result fx_mixed_add(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(add_or_subtract(signature, a, b, false));
}

fx_result fx_mixed_sub(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(add_or_subtract(signature, a, b, true));
}

FX_INLINE fx_result settle_operand(const fx_signature *signature, const fx_operand *x) {
    return fx_forward(fx_settle_halves(signature, 0, x->magnitude, x->fraction_bits, x->negative));
}

fx_result fx_mixed_cast(const fx_signature *signature, fx_word a) {
    fx_operand x;
    fx_set_operand(&x, signature->operands, a);
    return settle_operand(signature, &x);
}

fx_result fx_mixed_neg(const fx_signature *signature, fx_word a) {
    fx_operand x;
    fx_set_operand(&x, signature->operands, a);
    x.negative = !x.negative;
    return settle_operand(signature, &x);
}

fx_result fx_mixed_abs(const fx_signature *signature, fx_word a) {
    fx_operand x;
    fx_set_operand(&x, signature->operands, a);
    x.negative = false;
    return settle_operand(signature, &x);
}

/* Of two equal values, either is the greater. */
static const fx_operand *extreme(const fx_operand *a, const fx_operand *b, bool greater) {
    const fx_operand minus_b = {b->magnitude, b->fraction_bits, !b->negative};
    exact_sum difference;
    add_exactly(a, &minus_b, &difference);
    return difference.negative == greater ? b : a;
}

static fx_result min_or_max(const fx_signature *signature, fx_word a, fx_word b, bool greater) {
    fx_operand x;
    fx_operand y;
    read_operand(&x, &signature->operands[0], a);
    read_operand(&y, &signature->operands[1], b);
    return settle_operand(signature, extreme(&x, &y, greater));
}

fx_result fx_mixed_min(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(min_or_max(signature, a, b, false));
}

fx_result fx_mixed_max(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(min_or_max(signature, a, b, true));
}

fx_result fx_mixed_clamp(const fx_signature *signature, fx_word a, fx_word low, fx_word high) {
    fx_operand x;
    fx_operand least;
    fx_operand most;
    read_operand(&x, &signature->operands[0], a);
    read_operand(&least, &signature->operands[1], low);
    read_operand(&most, &signature->operands[2], high);
    return settle_operand(signature, extreme(extreme(&x, &least, true), &most, false));
}
