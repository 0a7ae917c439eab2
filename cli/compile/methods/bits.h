/* Whole-number steps that go bit by bit, or by a count that is known only on the chip. Whatever
 * their operands hold, each ends within a fixed number of cycles. */
#ifndef METHODS_BITS_H
#define METHODS_BITS_H

#include "cli/compile/backend/integer.h"

static inline int bit_length(double whole) {
    return whole < 1 ? 0 : ilogb(whole) + 1;
}

/* The range of `size` bytes without a sign. */
static inline interval unsigned_range(unsigned size) {
    const double past = two_to(8 * (int)size);
    return (interval){0, past > 0x1p53 ? nextafter(past, 0) : past - 1};
}

/* The value modulo 256^size. */
integer low_bytes(code *out, const integer *value, unsigned size);
/* 0, or -1 if the value is negative. */
integer sign_of(code *out, const integer *value);
/* -1 - value where `sign` is -1, which the caller knows to lie in `range`. */
integer complement_if(code *out, const integer *value, const integer *sign, interval range);
/* 0 where the byte is 0, and else the value. */
integer zero_unless(code *out, const integer *value, reg byte);

/* mantissa = value * 2^(fixed_shift + step * count), with a 1 in its top `step` bits. */
typedef struct {
    integer mantissa; /* 0, outside its range, if the value is 0 */
    integer count;
    int fixed_shift;
} normalised;

/* Of a value that is 0 or at least `least`. `step` is 1 or 2. */
normalised normalise(code *out, const integer *value, double least, int step);
/* The shifts that normalise() would make. */
int fixed_shift_of(interval range, int step);
int most_count_of(interval range, double least, int step);

/* floor(value / 2^count), of a value that is not negative and a count of one byte. */
integer shift_right_by(code *out, const integer *value, const integer *count);

/* floor(dividend / divisor), both unsigned, which is known to have at most `bits` bits. */
integer divide(code *out, const integer *dividend, const integer *divisor, int bits, bool unrolls);
/* floor(2^bits * dividend / divisor), for a dividend of the divisor's size that is not above it. If
 * they are equal, the result is one less. */
integer divide_fraction(code *out, const integer *dividend, const integer *divisor, int bits,
                        bool unrolls);
/* floor(sqrt(value)), digit by digit. */
integer square_root(code *out, const integer *value);

#endif
