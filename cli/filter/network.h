/* A filter's structure, before any widths are chosen: a list of sums that are worked out in order
 * for each sample. In real numbers it is the filter as typed. Node 0 is the input's word, and the
 * last node is the output's. */
#ifndef FILTER_NETWORK_H
#define FILTER_NETWORK_H

#include "cli/compile/backend/precise.h"
#include "cli/filter/polynomial.h"

enum {
    INPUT_NODE = 0,
    MOST_NODES = 2 * MOST_TAPS,
    MOST_NODE_TERMS = 12
};

/* coefficient * the value that `source` had `delay` samples ago. Without a delay, the source is an
 * earlier node. */
typedef struct {
    precise coefficient;
    int source;
    int delay;
} network_term;

typedef struct {
    char name[8];
    int term_count;
    network_term terms[MOST_NODE_TERMS];
} network_node;

typedef struct {
    char description[96];
    int count;
    network_node nodes[MOST_NODES];
} network;

/* A multiple of a node, which costs nothing until it is a term of another. */
typedef struct {
    wide factor;
    int source;
    int delay;
} network_signal;

/* Leaves only the input, and returns it. */
network_signal network_start(network *net);
/* A new last node with no terms. Its name is `letter`, and `number` unless that is 0. */
network_signal network_add_node(network *net, char letter, int number);
/* Adds a term to the node that `sum` stands for. */
void network_add_term(network *net, network_signal sum, network_signal term);
/* Writes out in place each node that is only added to one other, and removes those that the output
 * does not need. */
void network_simplify(network *net);

network_signal signal_times(network_signal signal, wide factor);
network_signal signal_delayed(network_signal signal, int delay);

static inline int output_node(const network *net) {
    return net->count - 1;
}

/* How many past values of a node are read. */
int network_history(const network *net, int source);
/* Marks the nodes that depend on a recursion. The others are all 0 soon after the input is. */
void network_mark_recursive(const network *net, bool recursive[MOST_NODES]);

#endif
