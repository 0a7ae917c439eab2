#include "cli/compile/methods/bits.h"

integer low_bytes(code *out, const integer *value, unsigned size) {
    const interval range = unsigned_range(size);
    integer low = value->size < size ? integer_widen(out, value, range) : *value;
    low.size = size;
    low.range = range;
    return low;
}

integer sign_of(code *out, const integer *value) {
    const integer sign = new_integer(out, (interval){-1, 0});
    emit_unary(out, I_LSL, copy_register(out, value->bytes[value->size - 1]));
    emit_unary(out, I_SPREAD_CARRY, sign.bytes[0]);
    return sign;
}

integer complement_if(code *out, const integer *value, const integer *sign, interval range) {
    const integer wide = integer_widen(out, value, range);
    const integer result = integer_copy(out, &wide);
    for (unsigned i = 0; i < result.size; i++) {
        emit(out, I_EOR, result.bytes[i], sign->bytes[0]);
    }
    return result;
}

static void clear_in_place(code *out, const reg *bytes, unsigned size) {
    for (unsigned i = 0; i < size; i++) {
        emit_unary(out, I_CLR, bytes[i]);
    }
}

integer zero_unless(code *out, const integer *value, reg byte) {
    integer result = integer_copy(out, value);
    const int done = new_label(out);
    emit_unary(out, I_TST, byte);
    emit_branch(out, I_BRNE, done);
    clear_in_place(out, result.bytes, result.size);
    place_label(out, done);
    result.range.low = fmin(0, result.range.low);
    return result;
}

/* No set bit may leave the top. */
static void shift_up_in_place(code *out, const integer *value, unsigned bits) {
    const reg *bytes = value->bytes;
    if (bits == 8) {
        for (unsigned i = value->size - 1; i > 0; i--) {
            emit(out, I_MOV, bytes[i], bytes[i - 1]);
        }
        emit_unary(out, I_CLR, bytes[0]);
    } else if (bits == 4) {
        emit_unary(out, I_SWAP, bytes[value->size - 1]);
        for (unsigned i = value->size - 1; i > 0; i--) {
            emit_unary(out, I_SWAP, bytes[i - 1]);
            emit(out, I_EOR, bytes[i], bytes[i - 1]);
            emit_constant(out, I_ANDI, bytes[i - 1], 0xf0);
            emit(out, I_EOR, bytes[i], bytes[i - 1]);
        }
    } else {
        for (unsigned i = 0; i < bits; i++) {
            shift_left_in_place(out, bytes, value->size);
        }
    }
}

int fixed_shift_of(interval range, int step) {
    return (8 * (int)bytes_for(range) - bit_length(range.high)) / step * step;
}

int most_count_of(interval range, double least, int step) {
    return (8 * (int)bytes_for(range) - fixed_shift_of(range, step) - bit_length(fmax(1, least))) /
           step;
}

normalised normalise(code *out, const integer *value, double least, int step) {
    normalised result = {.fixed_shift = fixed_shift_of(value->range, step)};
    const int most = most_count_of(value->range, least, step);
    const integer shifted = integer_shift_left(out, value, (unsigned)result.fixed_shift);
    result.mantissa = integer_copy(out, &shifted);
    result.mantissa.range =
        (interval){two_to(8 * (int)value->size - step), unsigned_range(value->size).high};
    result.count = integer_constant(out, precise_of(0));
    result.count.range.high = most;
    /* Whole bytes first, and then 4, 2 and 1 bits. */
    for (int left = most * step, bits = 8; bits >= step;) {
        if (left < bits) {
            left = bits == 8 && most * step >= 8 ? 7 : left;
            bits /= 2;
            continue;
        }
        const int done = new_label(out);
        emit_constant(out, I_CPI, result.mantissa.bytes[value->size - 1], 256 >> bits);
        emit_branch(out, I_BRCC, done);
        shift_up_in_place(out, &result.mantissa, (unsigned)bits);
        emit_constant(out, I_SUBI, result.count.bytes[0], -(bits / step) & 0xff);
        place_label(out, done);
        left = bits == 8 ? left - 8 : bits - 1;
    }
    return result;
}

static void shift_down_in_place(code *out, const integer *value, unsigned bits) {
    const reg *bytes = value->bytes;
    if (bits >= 8) {
        const unsigned kept = bits / 8 < value->size ? value->size - bits / 8 : 0;
        for (unsigned i = 0; i < kept; i++) {
            emit(out, I_MOV, bytes[i], bytes[i + bits / 8]);
        }
        clear_in_place(out, bytes + kept, value->size - kept);
    } else if (bits == 4) {
        emit_unary(out, I_SWAP, bytes[0]);
        emit_constant(out, I_ANDI, bytes[0], 0x0f);
        for (unsigned i = 1; i < value->size; i++) {
            emit_unary(out, I_SWAP, bytes[i]);
            emit(out, I_EOR, bytes[i - 1], bytes[i]);
            emit_constant(out, I_ANDI, bytes[i], 0x0f);
            emit(out, I_EOR, bytes[i - 1], bytes[i]);
        }
    } else {
        for (unsigned i = 0; i < bits; i++) {
            shift_right_in_place(out, bytes, value->size, false);
        }
    }
}

integer shift_right_by(code *out, const integer *value, const integer *count) {
    integer result = integer_copy(out, value);
    for (int bit = bit_length(count->range.high) - 1; bit >= 0; bit--) {
        const int done = new_label(out);
        emit_bit_branch(out, I_IF_BIT_CLEAR, count->bytes[0], (unsigned)bit, done);
        shift_down_in_place(out, &result, 1U << bit);
        place_label(out, done);
    }
    result.range.low = floor(value->range.low * two_to(-(int)count->range.high));
    return result;
}

/* The dividend's next bit leaves `byte` for the remainder, and the quotient's takes its place. */
static void divide_one_bit(code *out, reg byte, const integer *remainder, const integer *divisor) {
    const int subtract = new_label(out);
    const int done = new_label(out);
    emit_unary(out, I_LSL, byte);
    for (unsigned i = 0; i < remainder->size; i++) {
        emit_unary(out, I_ROL, remainder->bytes[i]);
    }
    if (divisor->range.high >= two_to(8 * (int)divisor->size - 1)) {
        emit_branch(out, I_BRCS, subtract);
    }
    emit_chain(out, I_CP, I_CPC, remainder, divisor);
    emit_branch(out, I_BRCS, done);
    place_label(out, subtract);
    emit_chain(out, I_SUB, I_SBC, remainder, divisor);
    emit_unary(out, I_INC, byte);
    place_label(out, done);
}

/* From a first remainder, and the bits of `rest`. Its top byte gives only its highest ones. */
static integer divide_bytes(code *out, const integer *start, const integer *rest,
                            const integer *divisor, int bits, bool unrolls) {
    const integer remainder = integer_copy(out, start);
    const integer quotient = integer_copy(out, rest);
    for (unsigned i = quotient.size; i-- > 0;) {
        const unsigned steps = i + 1 == quotient.size ? (unsigned)bits - 8 * i : 8;
        if (unrolls || steps == 1) {
            for (unsigned step = 0; step < steps; step++) {
                divide_one_bit(out, quotient.bytes[i], &remainder, divisor);
            }
        } else {
            const counted_loop loop = begin_loop(out, steps);
            divide_one_bit(out, quotient.bytes[i], &remainder, divisor);
            end_loop(out, loop);
        }
    }
    return integer_within(&quotient, (interval){0, nextafter(two_to(bits), 0)});
}

integer divide(code *out, const integer *dividend, const integer *divisor, int bits, bool unrolls) {
    const unsigned size = ((unsigned)bits + 7) / 8;
    if (size + divisor->size >= MOST_BYTES) {
        out->failed = true;
        return *dividend;
    }
    /* The lower bytes of the dividend need no shift: only the highest gives fewer than 8 bits. */
    const integer above = integer_shift_right(out, dividend, 8 * (size - 1));
    const integer aligned = integer_shift_left(out, &above, 8 * size - (unsigned)bits);
    const integer upper = integer_shift_right(out, &aligned, 8);
    const integer start = low_bytes(out, &upper, divisor->size);
    integer rest = low_bytes(out, dividend, size);
    rest.bytes[size - 1] = aligned.bytes[0];
    return divide_bytes(out, &start, &rest, divisor, bits, unrolls);
}

integer divide_fraction(code *out, const integer *dividend, const integer *divisor, int bits,
                        bool unrolls) {
    const integer zeros = new_integer(out, unsigned_range(((unsigned)bits + 7) / 8));
    clear_in_place(out, zeros.bytes, zeros.size);
    return divide_bytes(out, dividend, &zeros, divisor, bits, unrolls);
}

/* `root` holds four times the root so far, and a digit is 1 if the remainder is above that. */
static void root_of_one_digit(code *out, reg byte, const integer *remainder, const integer *root) {
    const int done = new_label(out);
    for (int bit = 0; bit < 2; bit++) {
        emit_unary(out, I_LSL, byte);
        for (unsigned i = 0; i < remainder->size; i++) {
            emit_unary(out, I_ROL, remainder->bytes[i]);
        }
    }
    emit_chain(out, I_CP, I_CPC, root, remainder);
    emit_branch(out, I_BRCC, done);
    emit_chain(out, I_SBC, I_SBC, remainder, root);
    emit_constant(out, I_ORI, root->bytes[0], 2);
    place_label(out, done);
    shift_left_in_place(out, root->bytes, root->size);
}

integer square_root(code *out, const integer *value) {
    integer remainder = {.size = 0};
    integer root = {.size = 0};
    for (unsigned taken = 1; taken <= value->size; taken++) {
        while (8 * root.size < 4 * taken + 2) {
            remainder.bytes[remainder.size++] = constant_register(out, 0);
            root.bytes[root.size++] = constant_register(out, 0);
        }
        const reg byte = copy_register(out, value->bytes[value->size - taken]);
        const counted_loop loop = begin_loop(out, 4);
        root_of_one_digit(out, byte, &remainder, &root);
        end_loop(out, loop);
    }
    root.range = (interval){0, two_to(4 * (int)value->size + 2) * (1 - 0x1p-53)};
    root = integer_shift_right(out, &root, 2);
    return integer_within(&root, (interval){0, sqrt(value->range.high) * (1 + 0x1p-50)});
}
