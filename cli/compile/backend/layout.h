/* Inside a sum: one way to lay it out as byte products, and the code for that way.
 *
 * A constant is written in digits of base 256, each with a sign of its own. Every byte of the
 * operand meets those digits that reach the lowest column; the rest of the constant is error, and
 * so is the low byte of a product that lies across that column's edge. One bias then puts the error
 * inside the window. */
#ifndef BACKEND_LAYOUT_H
#define BACKEND_LAYOUT_H

#include "cli/compile/backend/sum.h"

enum {
    MOST_DIGITS = 15,
    MOST_GUARD_BYTES = 14,
    NUDGE_COUNT = 64
};

typedef struct {
    uint8_t shift;       /* the operand is first multiplied by 2^shift */
    bool is_offset;      /* it is first made to start near 0, and so unsigned */
    bool is_reversed;    /* and then subtracted from its highest value, to turn its sign */
    bool multiplies_top; /* even a top byte that has only two values, and so could be tested */
    uint16_t overshoot;  /* a bit for each digit that is rounded away from 0 */
    uint32_t
        unrounded; /* a bit for each byte whose last digit is left as the other bytes have it */
    uint8_t trimmed[MOST_BYTES]; /* how many of each byte's lowest products are left out */
} term_layout;

typedef enum {
    ORDER_COLUMNS_UP,
    ORDER_COLUMNS_DOWN,
    ORDER_BY_TERM,
    ORDER_BY_DIGIT,
    ORDER_COUNT
} product_order;

typedef struct {
    term_layout terms[MOST_TERMS];
    int guard_bytes; /* columns below the result's lowest */
    unsigned shift;  /* the sum is taken times 2^shift, and shifted right at the end */
    product_order order;
    int8_t nudges[NUDGE_COUNT]; /* move single products within that order */
    bool shares_downward;       /* a product that is used twice goes to its higher column first */
    uint8_t bias_place;         /* after how many products, or after all */
    bool splits_bias;           /* its whole part then comes last */
} sum_layout;

/* False if it misses the window. It emits code even then. `nudges_used` gets a bit for each nudge
 * that has an effect. */
bool emit_layout(code *out, const sum_request *sum, const sum_layout *layout, sum_result *result,
                 uint64_t *nudges_used);

/* The search of emit_sum, for a caller that keeps layouts from one try to the next. They emit
 * nothing. The first is false if the window cannot be met. The second goes on from `layout`, which
 * may miss the window before and after, and may come out a little slower. */
bool find_layout(code *out, const sum_request *sum, sum_layout *layout);
void improve_layout(code *out, const sum_request *sum, sum_layout *layout);

#endif
