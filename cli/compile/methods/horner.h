/* Code for fitted pieces: it finds the row, reads the coefficients and applies Horner's rule. Each
 * row's constant is chosen last, against the arithmetic as it truncates. */
#ifndef METHODS_HORNER_H
#define METHODS_HORNER_H

#include "cli/compile/methods/fit.h"

typedef struct {
    curve_function *function;
    partition cuts;
    const piece *pieces;
    unsigned count;
    unsigned degree;
    const precise *coefficients; /* degree + 1 for each piece */
    double error;                /* of the fit */
} fitted_curve;

typedef struct {
    int guard;       /* bytes below the result's last, in the constant */
    int upper_guard; /* and in the other coefficients */
    double share;    /* if the function is tabulated: how much of the window the products take */
} horner_recipe;

/* A function of its own, whose body can be appended to another. */
typedef struct {
    code fragment;
    size_t body_start;
    size_t body_end;
    integer argument;
    integer result;
    interval error; /* the result minus the function, for every word */
    unsigned cycles;
    unsigned flash_bytes;
    char method[48]; /* "16 parabolas" */
} curve_design;

/* False if it misses the window, or its table would pass `most_bytes`. Free the fragment either
 * way. */
bool design_curve(const fitted_curve *fitted, const horner_recipe *recipe, const sum_request *blank,
                  unsigned most_bytes, curve_design *design);

#endif
