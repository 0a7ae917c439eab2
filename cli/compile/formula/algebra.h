/* The language's operations on sums, each reduced to the graph's few kinds of node. What the ranges
 * make needless is left out. Angles are in turns. */
#ifndef FORMULA_ALGEBRA_H
#define FORMULA_ALGEBRA_H

#include "cli/compile/formula/graph.h"

typedef linear unary_fold(graph *formula, linear a);
typedef linear binary_fold(graph *formula, linear a, linear b);

unary_fold fold_neg, fold_abs, fold_floor, fold_ceil, fold_round, fold_trunc, fold_sqrt, fold_log2,
    fold_exp2, fold_cos, fold_sin, fold_tan, fold_asin, fold_acos, fold_atan, fold_recip;
binary_fold fold_sub, fold_mul, fold_div, fold_min, fold_max, fold_pow, fold_atan2, fold_hypot;

/* min(max(a, low), high). Growth that would only be cut off is stopped early. */
linear fold_saturation(graph *formula, linear a, interval limits);

#endif
