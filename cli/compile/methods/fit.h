/* Fits a polynomial to each piece of a function of one whole number, through Chebyshev's nodes.
 *
 * With few enough words, the function is tabulated at every one, and code can be tuned against
 * that. With more, a fit's error is bounded by the next derivative, in interval arithmetic. */
#ifndef METHODS_FIT_H
#define METHODS_FIT_H

#include "cli/compile/formula/evaluate.h"
#include "cli/compile/methods/pieces.h"

enum {
    MOST_DEGREE = MOST_ORDER - 1
};

/* The function's value at source = word * argument_unit, in `unit`. It has no padding, so two
 * can be compared byte by byte. */
typedef struct {
    node_index function;
    node_index source;
    interval words;
    precise argument_unit;
    precise unit;
    interval window; /* what the result minus the function may be */
    interval values; /* hold the function */
    interval limits; /* the result must stay within these, if it is tabulated */
    int64_t is_tabulated;
} curve_request;

typedef struct {
    double smooth; /* the value; of a floor, that of a curve through the middle of the steps */
    interval value;
    interval allowed; /* whole numbers */
} sample;

typedef struct {
    const curve_request *request;
    graph *formula;
    slice part;
    sample *samples;  /* one for each word, or NULL */
    interval results; /* hold every result that is allowed */
} curve_function;

/* False if it cannot be tabulated as asked. Free `samples` either way. */
bool open_function(curve_function *function, graph *formula, const curve_request *request);

/* How far the fit of that degree is from the function: a bound, or if it is tabulated an estimate.
 * It stops early on passing `enough`. */
double error_of_fit(curve_function *function, const piece *pieces, unsigned count, unsigned degree,
                    double enough);
/* The degree + 1 coefficients of t, the constant first. */
void fit_piece(curve_function *function, const piece *part, unsigned degree, precise *coefficients);

#endif
