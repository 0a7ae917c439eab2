/* Casts, sums, signs and comparisons in mixed formats. Unlike those of add.c, these may round. */
#include "exact.h"

/* With the points of two operands lined up, 64 bits hold the magnitude of their sum. */
typedef struct {
    uint32_t high;
    uint32_t low;
    uint8_t fraction_bits;
    bool negative;
} exact_sum;

/* For operands of which `coarse` has no more fraction bits than `fine`. */
FX_INLINE exact_sum add_in_order(fx_operand coarse, fx_operand fine) {
    exact_sum sum = {0, coarse.magnitude, fine.fraction_bits, coarse.negative};
    const uint8_t shift = (uint8_t)(fine.fraction_bits - coarse.fraction_bits);
    if (shift > 0) {
        sum.high = fx_shift_right(sum.low, (uint8_t)(32 - shift));
        sum.low = fx_shift_left(sum.low, shift);
    }
    if (coarse.negative == fine.negative) {
        sum.low += fine.magnitude;
        sum.high += sum.low < fine.magnitude;
    } else if (sum.high == 0 && sum.low < fine.magnitude) {
        sum.low = fine.magnitude - sum.low;
        sum.negative = fine.negative;
    } else {
        sum.high -= sum.low < fine.magnitude;
        sum.low -= fine.magnitude;
    }
    return sum;
}

FX_INLINE exact_sum add_exactly(fx_operand a, fx_operand b, bool subtract) {
    b.negative = b.negative != subtract;
    if (a.fraction_bits > b.fraction_bits) {
        const fx_operand fine = a;
        a = b;
        b = fine;
    }
    return add_in_order(a, b);
}

static fx_result add_or_subtract(const fx_signature *signature, fx_word a, fx_word b,
                                 bool subtract) {
    const fx_format *formats = signature->operands;
    const exact_sum sum =
        add_exactly(fx_operand_of(formats[0], a), fx_operand_of(formats[1], b), subtract);
    return fx_forward(
        fx_settle_halves(signature, sum.high, sum.low, sum.fraction_bits, sum.negative));
}

fx_result fx_mixed_add(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(add_or_subtract(signature, a, b, false));
}

fx_result fx_mixed_sub(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(add_or_subtract(signature, a, b, true));
}

FX_INLINE fx_result settle_operand(const fx_signature *signature, fx_operand x) {
    return fx_forward(fx_settle_halves(signature, 0, x.magnitude, x.fraction_bits, x.negative));
}

fx_result fx_mixed_cast(const fx_signature *signature, fx_word a) {
    return settle_operand(signature, fx_operand_of(signature->operands[0], a));
}

fx_result fx_mixed_neg(const fx_signature *signature, fx_word a) {
    fx_operand x = fx_operand_of(signature->operands[0], a);
    x.negative = !x.negative;
    return settle_operand(signature, x);
}

fx_result fx_mixed_abs(const fx_signature *signature, fx_word a) {
    fx_operand x = fx_operand_of(signature->operands[0], a);
    x.negative = false;
    return settle_operand(signature, x);
}

/* The greater or the lesser. Of two equal values, either will do. */
FX_INLINE fx_operand extreme(fx_operand a, fx_operand b, bool greater) {
    if (add_exactly(a, b, true).negative == greater) {
        a = b;
    }
    return a;
}

static fx_result min_or_max(const fx_signature *signature, fx_word a, fx_word b, bool greater) {
    const fx_format *formats = signature->operands;
    return settle_operand(
        signature, extreme(fx_operand_of(formats[0], a), fx_operand_of(formats[1], b), greater));
}

fx_result fx_mixed_min(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(min_or_max(signature, a, b, false));
}

fx_result fx_mixed_max(const fx_signature *signature, fx_word a, fx_word b) {
    return fx_forward(min_or_max(signature, a, b, true));
}

fx_result fx_mixed_clamp(const fx_signature *signature, fx_word a, fx_word low, fx_word high) {
    const fx_format *formats = signature->operands;
    const fx_operand raised =
        extreme(fx_operand_of(formats[0], a), fx_operand_of(formats[1], low), true);
    return settle_operand(signature, extreme(raised, fx_operand_of(formats[2], high), false));
}
