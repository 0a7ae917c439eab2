/* A sum of products, rounded once to a whole number, by as few byte products as an error window
 * allows. Scales are the caller's business: they go into the coefficients. */
#ifndef BACKEND_SUM_H
#define BACKEND_SUM_H

#include "cli/compile/backend/integer.h"

enum {
    MOST_TERMS = 16
};

/* coefficient * value, or coefficient * value * factor. With a factor, the coefficient must be a
 * power of two or its negative, and a power of 256 is quickest. */
typedef struct {
    precise coefficient;
    integer value;
    integer factor; /* of size 0 if there is none */
} sum_term;

/* Layouts that were good for sums of much the same shape, to start from. */
typedef struct layout_memory layout_memory;

/* NULL if memory ran out; release it with free(). */
layout_memory *layout_memory_open(void);

typedef struct {
    sum_term terms[MOST_TERMS];
    unsigned term_count;
    precise constant;
    /* What the result minus the exact sum may be. Rounding alone takes a width of almost 1, unless
     * the sum is whole; {0, 0} asks for a whole sum exactly. */
    interval window;
    /* If `is_bounded`, the exact sum is known to lie within `bounds`, which can save top bytes. */
    bool is_bounded;
    interval bounds;
    bool keeps_zero; /* operands that are all 0 give exactly 0; there must be no constant */
    /* With this, the error need only be as narrow as the window, and the caller makes up for where
     * it lies. There must be no constant. */
    bool has_no_bias;
    layout_memory *memory; /* or NULL; a layout found there gets a tenth of the effort */
    unsigned effort; /* how many arrangements to try: 0 is fair, 300 good, and 5000 thorough */
    uint64_t seed;   /* with no memory, the same request gives the same code */
} sum_request;

typedef struct {
    integer value;
    interval error; /* the result minus the exact sum, for all operands within their ranges */
    double cycles;  /* about */
} sum_result;

static inline void add_term(sum_request *sum, precise coefficient, const integer *value) {
    sum->terms[sum->term_count++] = (sum_term){.coefficient = coefficient, .value = *value};
}

static inline void add_product(sum_request *sum, precise coefficient, const integer *value,
                               const integer *factor) {
    sum->terms[sum->term_count++] = (sum_term){coefficient, *value, *factor};
}

/* False, with nothing emitted, if the window cannot be met. */
bool emit_sum(code *out, const sum_request *sum, sum_result *result);

#endif
