/* A formula folded for compiling: sums of constant times term, and a few other operations between
 * them. Equal parts are one node, operands come before their users, and each node knows its range.
 */
#ifndef FORMULA_GRAPH_H
#define FORMULA_GRAPH_H

#include "cli/compile/formula/enclosure.h"
#include "cli/compile/formula/rational.h"
#include "cli/walk/domain.h"

typedef int node_index;

enum {
    NO_NODE = -1,
    MOST_NODES = 1000,
    MOST_SUM_TERMS = 12,
    MOST_ORDER = 14
};

typedef enum {
    NODE_INPUT,    /* the first nodes, in the order of the parameters */
    NODE_ARGUMENT, /* a kernel's argument */
    NODE_SUM,      /* with no terms, a constant */
    NODE_PRODUCT,
    NODE_QUOTIENT,
    NODE_MIN,
    NODE_MAX,
    NODE_ABS,
    NODE_WITH_SIGN, /* a, negated if b < 0; a is 0 wherever |b| < 1/2 */
    NODE_FLOOR,
    NODE_SQRT,
    NODE_LOG2,
    NODE_EXP2,
    NODE_POW,  /* a >= 0, and 0 gives 0; it stops at the sum's constant, if that is not 0 */
    NODE_COS,  /* of turns */
    NODE_ATAN2 /* in turns */
} graph_kind;

typedef struct {
    node_index node;
    rational coefficient;
} term;

typedef struct {
    term terms[MOST_SUM_TERMS]; /* in the order of their nodes */
    unsigned count;
    rational constant;
} linear;

typedef struct {
    graph_kind kind;
    node_index a;
    node_index b;
    linear sum;

    interval range;
    rational step;      /* if it is exact, every value is a whole multiple of it */
    double denominator; /* every value is a fraction with at most this one; it may be infinite */
    unsigned inputs;    /* a bit for each that it depends on */
    node_index source;  /* the earliest node of which it is a function alone: itself, if no other */
    double least;       /* see least_magnitude(); negative until that is called */
    double clearance;   /* see clearance_below_wholes(); likewise */
    node_index
        companion; /* of a quotient, the same as a product; of an angle, the radius squared */
} graph_node;

/* The functions of the variable that other operations are reduced to. */
typedef enum {
    KERNEL_LOG2, /* log2(2v) */
    KERNEL_EXP2, /* 2^-v */
    KERNEL_SQRT, /* sqrt(v) */
    KERNEL_SINE, /* sin(v half turns) */
    KERNEL_ATAN, /* atan(v), in turns */
    KERNEL_COUNT
} kernel_id;

/* A function's derivatives over an interval, each divided by the factorial of its order. */
typedef struct {
    interval of_order[MOST_ORDER + 1];
} series;

typedef struct {
    graph_node nodes[MOST_NODES];
    node_index count;
    bool is_full; /* a node could not be added, and the graph is of no use */
    const domain *inputs;
    node_index root;
    node_index variable;
    node_index kernels[KERNEL_COUNT];

    /* Where evaluate.h works. */
    interval enclosures[MOST_NODES];
    precise values[MOST_NODES];
    series expansions[MOST_NODES];
    uint64_t work;
} graph;

linear constant_sum(rational value);
linear single_term(node_index id);
/* The node's own terms if it is a sum, and else the node alone. */
linear as_sum(const graph *formula, node_index id);
linear scale_sum(linear sum, rational factor);
linear shift_sum(linear sum, rational constant);
interval range_of_sum(const graph *formula, const linear *sum);

/* A node's operands, from 0 until NO_NODE. */
node_index operand_of(const graph_node *at, unsigned index);

static inline bool is_constant(const graph_node *at) {
    return at->kind == NODE_SUM && at->sum.count == 0;
}

#endif
