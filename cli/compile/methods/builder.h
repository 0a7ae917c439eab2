/* Turns a graph into code, from the root down. Each node is asked for its value in some unit and
 * within some window of error, and shares that window between its operands and its own rounding. So
 * the error of the whole holds by construction. Where there is a choice, the plan makes it. */
#ifndef METHODS_BUILDER_H
#define METHODS_BUILDER_H

#include "cli/compile/methods/curves.h"

/* The node's value is about word * unit. */
typedef struct {
    integer word;
    precise unit;
    interval error; /* word * unit minus the value */
} fixed;

typedef struct {
    precise unit;
    interval window; /* for the error */
} demand;

typedef enum {
    BY_OPERATION,
    BY_CURVE_OF_SOURCE,
    BY_CURVE_OF_OPERAND, /* of the nearest function inside it */
    BY_RECIPROCAL,       /* of a quotient */
    BY_ROUTINE           /* of the library */
} method;

enum {
    VARIANT_FIRST = 1 << 0, /* what each means depends on the kind of node */
    VARIANT_SECOND = 1 << 1,
    VARIANT_THIRD = 1 << 2,
    VARIANT_EXACT = 1 << 3, /* even if that takes a byte more */
    VARIANT_COUNT = 4,
    SHARE_COUNT = 5,
    GRAIN_COUNT = 4,
    STRETCH_COUNT = 6
};

/* All zero is a fair one. */
typedef struct {
    uint8_t method;
    uint8_t variants;
    uint8_t share; /* how much of the window its operands get */
    uint8_t grain; /* how fine a unit it takes, if it is free to choose */
    int8_t pick;   /* how many places to move along its menu of curves */
    /* Its sum may pass the window below and above, so that only a trial of every input can tell. */
    uint8_t stretch[2];
} node_plan;

typedef struct {
    node_plan nodes[MOST_NODES];
    double price; /* of a byte of flash, in cycles */
} plan;

enum {
    LONGEST_METHOD = 200,
    MOST_ROUTINES = 128
};

typedef struct builder builder;
/* False if the plan cannot meet the demand. */
typedef bool node_method(builder *state, node_index id, demand wanted, fixed *result);

struct builder {
    node_method *by_method; /* builds a node, and comes back here for its operands */
    graph *formula;
    curve_cache *curves;
    const plan *choices;
    sum_request blank; /* has the effort for the sums */
    code *out;
    interval limits;     /* of the result's words */
    uint64_t work_limit; /* on out->work, beyond which it gives up */
    unsigned uses[MOST_NODES];
    struct {
        called_routine items[MOST_ROUTINES]; /* each is measured when it is first chosen */
        size_t count;
    } routines;

    fixed built[MOST_NODES];
    bool is_built[MOST_NODES];
    double finest[MOST_NODES]; /* the least error that was asked of a node that is used twice */
    bool has_rebuilt;
    node_index last;    /* what gives the result, but for exact steps */
    node_index failure; /* the first that could not be built */
    bool is_proven;     /* no window was stretched */
    bool is_visited[MOST_NODES];
    char method[LONGEST_METHOD];
};

/* Each of these is false if the plan cannot meet the demand. */

bool build(builder *state, node_index id, demand wanted, fixed *result);
/* In whichever unit suits it, with an error of at most `allowance` either way. */
bool build_freely(builder *state, node_index id, double allowance, fixed *result);
/* The same, in `base` times a power of two, and of 256 unless another is free. */
bool build_aligned(builder *state, node_index id, precise base, double allowance, fixed *result);
/* The same value in another unit. `range` holds its true value. */
bool rescale(builder *state, const fixed *value, interval range, demand wanted, fixed *result);

/* The unit in which a node comes with no multiplication, or 0 if all cost the same. */
precise natural_unit(const builder *state, node_index id);
/* BY_OPERATION, if the plan's choice does not apply to it. */
method method_of(const builder *state, node_index id);
/* NO_NODE if the method is no curve, or does not apply. */
node_index source_of_curve(const graph *formula, node_index id, method way);

/* Adds to the summary of methods, once each. */
void note_method(builder *state, const char *label);

static inline const graph_node *node_at(const builder *state, node_index id) {
    return &state->formula->nodes[id];
}

static inline bool has_variant(const builder *state, node_index id, unsigned variant) {
    return (state->choices->nodes[id].variants & variant) != 0;
}

static inline double share_of(const builder *state, node_index id) {
    static const double shares[SHARE_COUNT] = {0.5, 0.75, 0.25, 0.9, 0.08};
    return shares[state->choices->nodes[id].share];
}

static inline interval either_way(double allowance) {
    return (interval){-allowance, allowance};
}

/* The largest error that the window allows both ways. */
static inline double allowance_of(interval window) {
    return smaller(-window.low, window.high);
}

/* What is left of a window after an error. */
static inline interval window_after(interval window, interval error) {
    return (interval){enclose_sub(point(window.low), point(error.low)).high,
                      enclose_sub(point(window.high), point(error.high)).low};
}

static inline bool is_power_of_two(precise a) {
    int exponent;
    return precise_snap(a).tail == 0 && fabs(frexp(a.head, &exponent)) == 0.5;
}

static inline bool is_whole(precise a) {
    return precise_snap(a).tail == 0 && a.head == floor(a.head);
}

static inline bool is_whole_multiple(const graph_node *at, precise unit) {
    return is_exact(at->step) && is_whole(precise_div(at->step.value, unit));
}

/* The largest base * 2^(k * bits) that is at most `limit`. */
static inline precise unit_below(precise base, int bits, double limit) {
    const double steps = floor(log2(larger(limit / base.head, 0x1p-400)) / bits);
    return precise_scale(base, bits * (int)smaller(steps, 400 / (double)bits));
}

static inline interval in_units(interval reals, precise unit) {
    return enclose_div(reals, enclose_precise(unit));
}

static inline interval in_reals(interval words, precise unit) {
    return enclose_mul(words, enclose_precise(unit));
}

#endif
