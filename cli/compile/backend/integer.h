/* Whole numbers of several bytes in registers, each with the range that it is known to lie in.
 * No function here changes its operands, unless its name says "in place". */
#ifndef BACKEND_INTEGER_H
#define BACKEND_INTEGER_H

#include "cli/compile/backend/code.h"
#include "cli/compile/backend/precise.h"

enum {
    MOST_BYTES = 32
};

/* Both ends are included. */
typedef struct {
    double low;
    double high;
} interval;

/* It is in two's complement if its range reaches below 0, and has as few bytes as hold the range.
 */
typedef struct {
    reg bytes[MOST_BYTES]; /* the lowest first */
    unsigned size;
    interval range;
} integer;

static inline bool is_signed(const integer *value) {
    return value->range.low < 0;
}

static inline interval words_of_format(fx_format format) {
    return (interval){(double)fx_raw(format, fx_lowest(format)),
                      (double)fx_raw(format, fx_highest(format))};
}

/* At least 1, and over MOST_BYTES if the range is too wide. */
unsigned bytes_for(interval range);
interval range_of_byte(const integer *value, unsigned index);
/* Registers that have no value yet. */
integer new_integer(code *out, interval range);
integer integer_constant(code *out, precise whole);
integer integer_copy(code *out, const integer *value);
/* The same value, known by other means to lie in `range` too. It costs nothing. */
integer integer_within(const integer *value, interval range);
/* The same value in the bytes of a range that includes its own. */
integer integer_widen(code *out, const integer *value, interval range);

/* The function's next parameter, a C integer of `size` bytes, where avr-gcc passes it.
 * Take them all before anything else is emitted. */
integer take_parameter(code *out, unsigned size, interval range);
/* Ends the function, with the value as a C integer of `size` bytes. */
void return_integer(code *out, const integer *value, unsigned size);

/* Z = address. It lasts until it is set again, which reading a table does. */
void point_at(code *out, const integer *address);
/* Z += distance. It changes the flags. */
void advance_pointer(code *out, int distance);
/* bytes_for(range) bytes of RAM from Z + offset, none of them past Z + MOST_DISPLACEMENT. */
integer load_integer(code *out, unsigned offset, interval range);
/* The same bytes: `range` is that of the place, and includes the value's. */
void store_integer(code *out, unsigned offset, interval range, const integer *value);
/* Z = the table's address + offset. */
void point_at_table(code *out, int table, const integer *offset);
/* The next bytes_for(range) bytes of the table. */
integer read_table(code *out, interval range);

/* value * 2^bits, and floor(value / 2^bits). */
integer integer_shift_left(code *out, const integer *value, unsigned bits);
integer integer_shift_right(code *out, const integer *value, unsigned bits);
/* One bit each way, on any run of registers. */
void shift_left_in_place(code *out, const reg *bytes, unsigned size);
void shift_right_in_place(code *out, const reg *bytes, unsigned size, bool keeps_sign);
/* `op` on the lowest bytes, and `with_carry` on the rest. `b` is unsigned if it is the shorter. */
void emit_chain(code *out, opcode op, opcode with_carry, const integer *a, const integer *b);
void negate_in_place(code *out, const integer *value);

/* Saturates to whole limits. A limit that the range does not pass costs nothing. */
integer integer_clamp(code *out, const integer *value, interval limits);
integer integer_min(code *out, const integer *a, const integer *b);
integer integer_max(code *out, const integer *a, const integer *b);
integer integer_abs(code *out, const integer *value);
/* -value if `sign` is negative, else value. */
integer integer_with_sign(code *out, const integer *value, const integer *sign);

#endif
