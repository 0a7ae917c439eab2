/* Inside a sum: the byte products that a layout keeps, and the error of those that it drops. */
#ifndef BACKEND_PRODUCTS_H
#define BACKEND_PRODUCTS_H

#include "cli/compile/backend/layout.h"

enum {
    MOST_PRODUCTS = 600
};

typedef struct {
    const integer *operand;
    int byte;
    int length;            /* of a run of bytes whose digit is 1, and so needs no multiplication */
    const integer *factor; /* NULL if the multiplier is `digit` */
    int digit;             /* 1 to 255, or the factor's byte */
    bool subtracts;
    int column;     /* 0 is the lowest that is kept, so -1 keeps only the high byte */
    precise if_odd; /* if not 0, there is no product: this is added if the byte is odd */
    int rank;       /* the lowest comes first */
} byte_product;

/* Its numbers are in the unit of the lowest column. */
typedef struct {
    integer operands[MOST_TERMS][2];
    byte_product items[MOST_PRODUCTS];
    int count;
    precise constant; /* what is still to be added for the sum to be exact */
    interval error;
    uint64_t nudges_used;
} product_list;

/* Emits what prepares the operands. False if there are too many products. */
bool list_products(code *out, const sum_request *sum, const sum_layout *layout, product_list *list);

static inline interval interval_product(interval a, interval b) {
    const double ends[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    interval product = {ends[0], ends[0]};
    for (int i = 1; i < 4; i++) {
        product.low = ends[i] < product.low ? ends[i] : product.low;
        product.high = ends[i] > product.high ? ends[i] : product.high;
    }
    return product;
}

#endif
