/* Inside a sum: an accumulator of byte columns. It knows how large each column can be, so a carry
 * goes only as far as it can reach, and a column that is still empty is filled by a move. */
#ifndef BACKEND_COLUMNS_H
#define BACKEND_COLUMNS_H

#include "cli/compile/backend/integer.h"

enum {
    MOST_COLUMNS = 2 * MOST_BYTES
};

/* It works modulo 256^count. */
typedef struct {
    code *out;
    int count;
    reg column[MOST_COLUMNS]; /* NO_REGISTER while it is empty */
    uint8_t highest[MOST_COLUMNS];
    bool is_shared[MOST_COLUMNS]; /* it is still an operand's own register */
    interval total;
} accumulator;

/* Bytes to be added from a column up. */
typedef struct {
    const reg *bytes;
    int size;
    int column;
    interval range; /* of the bytes as one number */
    reg sign;       /* what extends them, or NO_REGISTER for zeros */
    bool subtracts;
} row;

void accumulator_start(accumulator *sum, code *out, int count);
void accumulate_row(accumulator *sum, const row *added);
void accumulate_constant(accumulator *sum, precise whole);
/* The same, but only if bit 0 of `flag` is set. */
void accumulate_constant_if(accumulator *sum, precise whole, reg flag);
/* The columns from `first` up, which are known to hold a number within `range`. */
integer accumulated(const accumulator *sum, int first, interval range);

#endif
