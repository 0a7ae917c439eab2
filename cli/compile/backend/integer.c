#include "cli/compile/backend/integer.h"

enum {
    ARGUMENT_REGISTERS = 18
};

unsigned bytes_for(interval range) {
    unsigned size = 1;
    double limit = range.low < 0 ? 128 : 256;
    while (size <= MOST_BYTES && !(range.low >= -limit && range.high < limit)) {
        limit *= 256;
        size++;
    }
    return size;
}

interval range_of_byte(const integer *value, unsigned index) {
    if (index + 1 < value->size) {
        return (interval){0, 255};
    }
    const double weight = two_to(-8 * (int)index);
    return (interval){floor(value->range.low * weight), floor(value->range.high * weight)};
}

/* Its bytes are still to be filled in. */
static integer shaped_for(code *out, interval range) {
    const unsigned size = bytes_for(range);
    if (size > MOST_BYTES) {
        out->failed = true;
        return (integer){.size = 1};
    }
    return (integer){.size = size, .range = range};
}

integer new_integer(code *out, interval range) {
    integer value = shaped_for(out, range);
    for (unsigned i = 0; i < value.size; i++) {
        value.bytes[i] = new_register(out);
    }
    return value;
}

integer integer_constant(code *out, precise whole) {
    const interval range = {whole.tail < 0 ? nextafter(whole.head, -INFINITY) : whole.head,
                            whole.tail > 0 ? nextafter(whole.head, INFINITY) : whole.head};
    integer value = shaped_for(out, range);
    for (unsigned i = 0; i < value.size; i++) {
        value.bytes[i] = constant_register(out, precise_byte(whole, (int)i));
    }
    return value;
}

integer integer_copy(code *out, const integer *value) {
    integer copy = *value;
    for (unsigned i = 0; i < copy.size; i++) {
        copy.bytes[i] = copy_register(out, value->bytes[i]);
    }
    return copy;
}

integer integer_within(const integer *value, interval range) {
    integer narrow = *value;
    narrow.range.low = fmin(fmax(value->range.low, ceil(range.low)), value->range.high);
    narrow.range.high = fmax(fmin(value->range.high, floor(range.high)), narrow.range.low);
    narrow.size = bytes_for(narrow.range);
    return narrow;
}

/* The bytes that it adds are all one register. */
static integer extend(code *out, const integer *value, unsigned size) {
    integer wide = *value;
    if (size > value->size) {
        reg extension;
        if (is_signed(value)) {
            emit_unary(out, I_LSL, copy_register(out, value->bytes[value->size - 1]));
            extension = new_register(out);
            emit_unary(out, I_SPREAD_CARRY, extension);
        } else {
            extension = constant_register(out, 0);
        }
        for (unsigned i = value->size; i < size; i++) {
            wide.bytes[i] = extension;
        }
    }
    wide.size = size;
    return wide;
}

integer integer_widen(code *out, const integer *value, interval range) {
    const integer shape = shaped_for(out, range);
    integer wide = extend(out, value, shape.size);
    wide.range = shape.range;
    return wide;
}

integer take_parameter(code *out, unsigned size, interval range) {
    const integer value = new_integer(out, range);
    const unsigned even_size = size + (size & 1);
    if (out->argument_stack == 0 && out->argument_registers + even_size <= ARGUMENT_REGISTERS) {
        out->argument_registers += even_size;
        for (unsigned i = 0; i < value.size; i++) {
            emit(out, I_MOV, value.bytes[i], (reg)(AFTER_ARGUMENTS - out->argument_registers + i));
        }
        return value;
    }
    for (unsigned i = 0; i < value.size; i++) {
        emit_constant(out, I_LOAD_ARGUMENT, value.bytes[i], (int32_t)(out->argument_stack + i));
    }
    out->argument_stack += size;
    return value;
}

void return_integer(code *out, const integer *value, unsigned size) {
    const unsigned first = AFTER_ARGUMENTS - size - (size & 1);
    const integer wide = is_signed(value) ? extend(out, value, size) : *value;
    for (unsigned i = 0; i < size; i++) {
        if (i < wide.size) {
            emit(out, I_MOV, (reg)(first + i), wide.bytes[i]);
        } else {
            emit_unary(out, I_CLR, (reg)(first + i));
        }
    }
    if (out->r1_is_dirty) {
        emit_unary(out, I_CLR, PRODUCT_HIGH);
    }
    emit(out, I_RET, (reg)first, (reg)size);
}

void point_at(code *out, const integer *address) {
    emit(out, I_MOV, Z_LOW, address->bytes[0]);
    if (address->size > 1) {
        emit(out, I_MOV, Z_HIGH, address->bytes[1]);
    } else {
        emit_constant(out, I_LDI, Z_HIGH, 0);
    }
}

void advance_pointer(code *out, int distance) {
    const unsigned negated = 0U - (unsigned)distance;
    emit_constant(out, I_SUBI, Z_LOW, (int32_t)(negated & 0xff));
    emit_constant(out, I_SBCI, Z_HIGH, (int32_t)((negated >> 8) & 0xff));
}

integer load_integer(code *out, unsigned offset, interval range) {
    const integer value = new_integer(out, range);
    for (unsigned i = 0; i < value.size; i++) {
        emit_constant(out, I_LOAD, value.bytes[i], (int32_t)(offset + i));
    }
    return value;
}

void store_integer(code *out, unsigned offset, interval range, const integer *value) {
    const integer wide = integer_widen(out, value, range);
    for (unsigned i = 0; i < wide.size; i++) {
        emit_constant(out, I_STORE, wide.bytes[i], (int32_t)(offset + i));
    }
}

void point_at_table(code *out, int table, const integer *offset) {
    point_at(out, offset);
    emit_constant(out, I_ADD_TABLE_LOW, Z_LOW, table);
    emit_constant(out, I_ADD_TABLE_HIGH, Z_HIGH, table);
}

integer read_table(code *out, interval range) {
    const integer value = new_integer(out, range);
    for (unsigned i = 0; i < value.size; i++) {
        emit_unary(out, I_LPM, value.bytes[i]);
    }
    return value;
}

void shift_left_in_place(code *out, const reg *bytes, unsigned size) {
    for (unsigned i = 0; i < size; i++) {
        emit_unary(out, i == 0 ? I_LSL : I_ROL, bytes[i]);
    }
}

void shift_right_in_place(code *out, const reg *bytes, unsigned size, bool keeps_sign) {
    emit_unary(out, keeps_sign ? I_ASR : I_LSR, bytes[size - 1]);
    for (unsigned i = size - 1; i-- > 0;) {
        emit_unary(out, I_ROR, bytes[i]);
    }
}

/* Byte i of value * 2^bits, for `size` bytes from `first`, which may be negative. It shifts
 * whichever way takes fewer instructions. */
static void shift_bytes(code *out, const integer *value, int first, unsigned bits, unsigned size,
                        reg *result) {
    reg run[MOST_BYTES + 2] = {0};
    const bool needs_below = bits > 0 && first > 0;
    const bool widens = first + (int)size > (int)value->size;
    const unsigned left_cost = bits * (size + needs_below) + (widens && is_signed(value) ? 2U : 0U);
    const unsigned right_cost = (8 - bits) * (size + !widens);
    const bool goes_left = left_cost <= right_cost;
    /* A right shift leaves the result one byte lower in the run. */
    const int lowest = goes_left ? first - needs_below : first - 1;
    const unsigned length = goes_left ? size + needs_below : size + !widens;
    const int end = lowest + (int)length;
    const integer wide = extend(out, value, end > MOST_BYTES ? MOST_BYTES : (unsigned)end);
    for (int i = lowest; i < end; i++) {
        run[i - lowest] = i < 0 || i >= MOST_BYTES ? constant_register(out, 0)
                                                   : copy_register(out, wide.bytes[i]);
    }
    for (unsigned i = 0; i < (goes_left ? bits : 8 - bits); i++) {
        if (goes_left) {
            shift_left_in_place(out, run, length);
        } else {
            shift_right_in_place(out, run, length, is_signed(value));
        }
    }
    for (unsigned i = 0; i < size; i++) {
        result[i] = run[i + (goes_left && needs_below)];
    }
}

integer integer_shift_left(code *out, const integer *value, unsigned bits) {
    const double scale = two_to((int)bits);
    integer result =
        shaped_for(out, (interval){value->range.low * scale, value->range.high * scale});
    if (bits == 0 || out->failed || (value->range.low == 0 && value->range.high == 0)) {
        return *value;
    }
    const unsigned whole = bits / 8;
    for (unsigned i = 0; i < whole; i++) {
        result.bytes[i] = constant_register(out, 0);
    }
    shift_bytes(out, value, 0, bits % 8, result.size - whole, result.bytes + whole);
    return result;
}

integer integer_shift_right(code *out, const integer *value, unsigned bits) {
    const double scale = two_to(-(int)bits);
    integer result = shaped_for(
        out, (interval){floor(value->range.low * scale), floor(value->range.high * scale)});
    const unsigned whole = (bits + 7) / 8;
    if (bits == 0 || out->failed) {
        return *value;
    }
    if (bits % 8 == 0 && whole < value->size) {
        for (unsigned i = 0; i < result.size; i++) {
            result.bytes[i] = value->bytes[whole + i];
        }
    } else {
        shift_bytes(out, value, (int)whole, 8 * whole - bits, result.size, result.bytes);
    }
    return result;
}

void emit_chain(code *out, opcode op, opcode with_carry, const integer *a, const integer *b) {
    const reg zero = b->size < a->size ? zero_register(out) : NO_REGISTER;
    for (unsigned i = 0; i < a->size; i++) {
        emit(out, i == 0 ? op : with_carry, a->bytes[i], i < b->size ? b->bytes[i] : zero);
    }
}

void negate_in_place(code *out, const integer *value) {
    for (unsigned i = 1; i < value->size; i++) {
        emit_unary(out, I_COM, value->bytes[i]);
    }
    emit_unary(out, I_NEG, value->bytes[0]);
    for (unsigned i = 1; i < value->size; i++) {
        emit_constant(out, I_SBCI, value->bytes[i], 0xff);
    }
}
