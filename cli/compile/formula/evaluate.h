/* The values of a graph's nodes, three ways. The caller first puts those of the slice's sources in
 * the graph's array of the same kind, and finds the other nodes' there afterwards. */
#ifndef FORMULA_EVALUATE_H
#define FORMULA_EVALUATE_H

#include "cli/compile/formula/graph.h"

/* The nodes that lie between a source, or else the inputs, and a result. */
typedef struct {
    int16_t nodes[MOST_NODES];
    int count;
    node_index source; /* NO_NODE for the inputs, which then stay within their ranges */
    node_index result;
} slice;

void slice_graph(const graph *formula, node_index source, node_index result, slice *part);

interval evaluate_enclosure(graph *formula, const slice *part);
/* Good to about 100 bits a step. An operand outside a function's domain counts as on its edge. */
precise evaluate_precisely(graph *formula, const slice *part);
/* A coefficient is infinite where the derivative may not exist. */
const series *evaluate_series(graph *formula, const slice *part, unsigned order);

/* One node, from its operands' enclosures. With `in_range` it uses what is known of the nodes. */
interval enclose_node(const graph *formula, node_index id, bool in_range);

/* Sets a source for evaluate_series, with the rate at which it changes. */
static inline void set_expansion(graph *formula, node_index source, interval value, double rate) {
    formula->expansions[source] = (series){{value, point(rate)}};
}

/* Whether it is a whole number but for the noise of evaluate_precisely. */
bool is_all_but_whole(precise value);

#endif
