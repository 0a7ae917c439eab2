/* Adding to a graph. A node is added once, and its range is worked out as it is. */
#ifndef FORMULA_GROW_H
#define FORMULA_GROW_H

#include "cli/compile/formula/graph.h"

/* With the inputs and the kernels in it. NULL if memory ran out; release it with free(). */
graph *graph_open(const domain *inputs);

node_index add_node(graph *formula, graph_kind kind, node_index a, node_index b);
node_index add_capped_power(graph *formula, node_index base, node_index exponent, double cap);
node_index add_sum(graph *formula, const linear *sum);
/* Where the terms are too many for one sum, some become a node. */
linear add_sums(graph *formula, linear a, linear b);

#endif
