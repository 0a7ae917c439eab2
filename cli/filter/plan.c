#include "cli/filter/plan.h"

/* Whole numbers up to this are exact in a double, with room for the sums of a few. */
#define WIDEST 0x1p50
/* Covers the rounding of the few hundred doubles that add up to an interval. */
#define INTERVAL_ROUNDING 0x1p-42
/* A coefficient has 104 bits, and its term stays below 2^60, so it is off by less than this. */
#define COEFFICIENT_ROUNDING 0x1p-36

enum {
    WIDEST_TERM_BITS = 60,
    LARGEST_EXPONENT = 400
};

static interval scaled(interval range, int exponent) {
    return (interval){range.low * two_to(exponent), range.high * two_to(exponent)};
}

interval whole_numbers_in(interval range) {
    const double rounding = magnitude_of(range) * INTERVAL_ROUNDING;
    return (interval){ceil(range.low - rounding) + 0.0, floor(range.high + rounding)};
}

interval spread_error(const analyzed_network *structure, const node_plan *plans, int from, int to,
                      interval error) {
    gain sums = gain_between(&structure->gains, from, to);
    if (from == to) {
        sums.positive -= 1; /* the present sample's error is not in the sum yet */
    }
    const interval widened = {error.low - COEFFICIENT_ROUNDING, error.high + COEFFICIENT_ROUNDING};
    return scaled(amplified(sums, widened), plans[from].exponent - plans[to].exponent);
}

static double gain_to_output(const analyzed_network *structure, int node) {
    return total_gain(gain_between(&structure->gains, node, output_node(&structure->net)));
}

/* The largest exponent, a whole number of bytes from `grid`, that keeps to the resolution. There
 * is no use in an LSB that is larger than the node's value. */
static int coarsest_exponent(const analyzed_network *structure, const width_choices *choices,
                             int node, int grid) {
    const double lsb = fmin(choices->nodes[node].resolution / gain_to_output(structure, node),
                            magnitude_of(true_range(structure, node)));
    const double bits = fmax(-LARGEST_EXPONENT, fmin(log2(lsb), LARGEST_EXPONENT));
    return grid + 8 * (int)floor((bits - grid) / 8);
}

/* How far a term is from that of a whole coefficient, at most. `slack` is for its source's error.
 */
static double distance_from_whole(const analyzed_network *structure, const network_term *term,
                                  precise coefficient, double slack) {
    const double fraction = precise_sub(coefficient, precise_round(coefficient)).head;
    return fabs(fraction) * (magnitude_of(true_range(structure, term->source)) * 1.25 + slack);
}

/* If a node only adds, the exponent at which it does so exactly. Otherwise INT32_MAX. */
static int exact_exponent(const analyzed_network *structure, const width_choices *choices,
                          const node_plan *plans, int node) {
    const network_node *sum = &structure->net.nodes[node];
    int finest = INT32_MAX;
    double distance = 0;
    for (const network_term *term = sum->terms; term < sum->terms + sum->term_count; term++) {
        distance += distance_from_whole(structure, term, term->coefficient, 0);
        const int exponent = plans[term->source].exponent;
        if (term->source != node && fabs(term->coefficient.head) > 0.5 && exponent < finest) {
            finest = exponent;
        }
    }
    const bool only_adds =
        distance * gain_to_output(structure, node) <= choices->nodes[node].allowance;
    return only_adds ? finest : INT32_MAX;
}

static void choose_exponents(const analyzed_network *structure, const width_choices *choices,
                             node_plan *plans) {
    const int output = output_node(&structure->net);
    plans[INPUT_NODE].exponent = plans[output].exponent = 0;
    for (int i = 1; i < output; i++) {
        plans[i].exponent = coarsest_exponent(structure, choices, i, choices->bit_offset);
    }
    /* A node that only adds lines up with its sources, of which some come after it. */
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 1; i < output; i++) {
            const int exact = exact_exponent(structure, choices, plans, i);
            if (exact != INT32_MAX) {
                const int coarsest = coarsest_exponent(structure, choices, i, exact);
                plans[i].exponent = coarsest > exact ? coarsest : exact;
            }
        }
    }
}

static interval choose_window(const analyzed_network *structure, const width_choices *choices,
                              node_plan *plans, int node) {
    const network_node *sum = &structure->net.nodes[node];
    const double allowance = choices->nodes[node].allowance /
                             (gain_to_output(structure, node) * two_to(plans[node].exponent));
    double distance = 0;
    for (const network_term *term = sum->terms; term < sum->terms + sum->term_count; term++) {
        const int exponent = plans[term->source].exponent;
        distance += distance_from_whole(structure, term, scaled_coefficient(term, plans, node),
                                        two_to(exponent + 2)) *
                    two_to(-exponent);
    }
    if (distance <= fmin(allowance, 1)) {
        plans[node].is_whole = true;
        return (interval){-distance, distance};
    }
    /* An error larger than the node's value would only widen the ranges. */
    const double spare = fmin(allowance, 1 + magnitude_of(true_range(structure, node)) /
                                                 two_to(plans[node].exponent));
    switch (choices->nodes[node].side) {
    case ERROR_BELOW:
        return (interval){-1 - spare, spare};
    case ERROR_ABOVE:
        return (interval){0, 1 + 2 * spare};
    default:
        return (interval){-1 - spare, 1 + spare};
    }
}

static bool terms_fit(const network_node *sum, const node_plan *plans, int node) {
    double size = 0;
    for (const network_term *term = sum->terms; term < sum->terms + sum->term_count; term++) {
        size += fabs(scaled_coefficient(term, plans, node).head) *
                magnitude_of(plans[term->source].range);
    }
    return size < two_to(WIDEST_TERM_BITS) && magnitude_of(plans[node].range) < WIDEST;
}

bool plan_widths(const analyzed_network *structure, const width_choices *choices,
                 node_plan plans[MOST_NODES]) {
    const int output = output_node(&structure->net);
    choose_exponents(structure, choices, plans);
    for (int i = 1; i < output; i++) {
        plans[i].is_whole = false;
        plans[i].window = choose_window(structure, choices, plans, i);
    }
    plans[output].is_whole = false;
    plans[output].window = (interval){0, 0};
    plans[INPUT_NODE].range = structure->job->input_range;
    for (int i = 1; i <= output; i++) {
        interval exact = scaled(true_range(structure, i), -plans[i].exponent);
        for (int from = 1; from < output; from++) {
            exact =
                interval_sum(exact, spread_error(structure, plans, from, i, plans[from].window));
        }
        const double rounding = magnitude_of(exact) * INTERVAL_ROUNDING + COEFFICIENT_ROUNDING;
        plans[i].exact = interval_sum(exact, (interval){-rounding, rounding});
        plans[i].range = whole_numbers_in(interval_sum(plans[i].exact, plans[i].window));
    }
    for (int i = 1; i <= output; i++) {
        if (!terms_fit(&structure->net.nodes[i], plans, i)) {
            return false;
        }
    }
    return true;
}
