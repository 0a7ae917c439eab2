/* The ways to compute a function of one whole number from a table: every degree, spacing and width
 * of coefficient is tried, and those are kept that no other beats in both cycles and flash. */
#ifndef METHODS_CURVES_H
#define METHODS_CURVES_H

#include "cli/compile/methods/horner.h"

typedef struct {
    curve_request request;
    LIST_OF(curve_design) designs; /* the fastest first; there may be none */
} curve_menu;

/* Set the first three members, and the rest to zero. */
typedef struct {
    graph *formula;
    sum_request blank;   /* has the effort for the sums */
    unsigned most_bytes; /* of a table */
    LIST_OF(curve_menu *) menus;
} curve_cache;

/* Each request is worked out once. NULL if memory ran out. */
const curve_menu *find_curves(curve_cache *cache, const curve_request *request);
void curve_cache_free(curve_cache *cache);

#endif
