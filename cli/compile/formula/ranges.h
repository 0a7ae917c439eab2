/* What is known of a node's values, for all inputs in range. */
#ifndef FORMULA_RANGES_H
#define FORMULA_RANGES_H

#include "cli/compile/formula/graph.h"

/* Fills in a new node's range, step and denominator. */
void analyse_node(graph *formula, node_index id);

/* Each of these may take a search, the first time. It is 0 if nothing could be shown. */

/* No value but 0 itself is nearer to 0 than this. */
double least_magnitude(graph *formula, node_index id);
/* Every value is at least this far below the next whole number above it. */
double clearance_below_wholes(graph *formula, node_index id);

#endif
