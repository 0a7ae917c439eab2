/* Each impulse response is run in doubles for a while, and taken to be 0 after that. Such a
 * sequence misses the network's equations by a little: by the rounding of each sum, and by the
 * terms that were cut off at the end. Those misses are disturbances too, so the true response
 * differs from it by their responses. With P the sums that were run, R the sums of the misses, and
 * G the true sums, all as matrices from node to node:
 *
 *     G <= P + R G
 *
 * Any positive U with P + R U < U is therefore a bound on G, tail and rounding included. */
#include "cli/filter/gains.h"

#include <float.h>
#include <stdlib.h>

#include "cli/walk/interrupt.h"

enum {
    BLOCK = 2 * MOST_TAPS,      /* samples between looks at what is left */
    LONG_RUN = 4 * 1000 * 1000, /* terms; after so many, a rougher tail will do */
    MOST_SAMPLES = 1 << 26,
    MOST_ROUNDS = 64
};

/* Added to every sum, to keep it from the subnormal doubles, which are very slow. */
#define FLOOR 1e-150
/* Covers FLOOR over MOST_SAMPLES, and makes every bound positive. */
#define TINY 1e-140
/* Of a sum of MOST_NODE_TERMS products, with its coefficients rounded to doubles. */
#define ROUNDING ((MOST_NODE_TERMS + 4) * DBL_EPSILON)

typedef struct {
    const network *net;
    unsigned mask;  /* a node's value at `time` is in row time & mask */
    unsigned terms; /* in the whole network */
    double *values;
    double *sums;   /* the rest are matrices: the plain sums */
    double *sizes;  /* P */
    double *misses; /* R */
    double *bounds; /* U */
    uint64_t work;
} summation;

static double *row_at(const summation *run, uint32_t time) {
    return run->values + (time & run->mask) * (size_t)run->net->count;
}

static void run_block(const summation *run, int from, uint32_t start, double *sums, double *sizes) {
    const network *net = run->net;
    for (uint32_t time = start; time < start + BLOCK; time++) {
        double *now = row_at(run, time);
        for (int i = 0; i < net->count; i++) {
            const network_node *node = &net->nodes[i];
            double value = time == 0 && i == from ? 1 : FLOOR;
            for (const network_term *term = node->terms; term < node->terms + node->term_count;
                 term++) {
                value += term->coefficient.head *
                         row_at(run, time - (uint32_t)term->delay)[term->source];
            }
            now[i] = value;
            sums[i] += value;
            sizes[i] += fabs(value);
        }
    }
}

/* The misses of a response that stops before `end`. Returns the largest part that was cut off,
 * relative to the size of its node's terms. */
static double find_misses(const summation *run, uint32_t end, const double *sizes, double *misses) {
    double largest = 0;
    for (int i = 0; i < run->net->count; i++) {
        const network_node *node = &run->net->nodes[i];
        double cut_off = 0;
        double size = sizes[i];
        for (const network_term *term = node->terms; term < node->terms + node->term_count;
             term++) {
            size += fabs(term->coefficient.head) * sizes[term->source];
            for (uint32_t back = 1; back <= (uint32_t)term->delay; back++) {
                cut_off += fabs(term->coefficient.head * row_at(run, end - back)[term->source]);
            }
        }
        misses[i] = cut_off * (1 + MOST_TAPS * ROUNDING) + size * ROUNDING + TINY;
        largest = fmax(largest, cut_off * end / (size + 1e-100));
    }
    return largest;
}

static bool run_response(summation *run, int from) {
    const size_t count = (size_t)run->net->count;
    double *sums = run->sums + (size_t)from * count;
    double *sizes = run->sizes + (size_t)from * count;
    double *misses = run->misses + (size_t)from * count;
    for (size_t i = 0; i < (run->mask + 1) * count; i++) {
        run->values[i] = 0;
    }
    for (uint32_t end = BLOCK; end <= MOST_SAMPLES && !interrupted; end += BLOCK) {
        run_block(run, from, end - BLOCK, sums, sizes);
        run->work += BLOCK * run->terms;
        const double left = find_misses(run, end, sizes, misses);
        if (left < ((uint64_t)end * run->terms < LONG_RUN ? 1e-12 : 1e-4)) {
            /* The sums have been rounded too, once a sample. */
            for (size_t i = 0; i < count; i++) {
                sizes[i] = sizes[i] * (1 + 2 * DBL_EPSILON * end) + TINY;
            }
            return true;
        }
    }
    return false;
}

/* One round of U = P + R U, with a little to spare. True if U was a bound already. */
static bool raise_bounds(const summation *run) {
    const int count = run->net->count;
    bool holds = true;
    for (int from = count - 1; from >= 0; from--) {
        for (int to = 0; to < count; to++) {
            double rest = 0;
            for (int via = 0; via < count; via++) {
                rest += run->misses[from * count + via] * run->bounds[via * count + to];
            }
            const double size = run->sizes[from * count + to];
            double *bound = &run->bounds[from * count + to];
            if (!((size + rest) * (1 + MOST_NODES * DBL_EPSILON) < *bound)) {
                *bound = (size + rest * 1.001) * (1 + 2 * MOST_NODES * DBL_EPSILON);
                holds = false;
            }
        }
    }
    return holds;
}

static bool bound_responses(summation *run) {
    for (int from = 0; from < run->net->count; from++) {
        if (!run_response(run, from)) {
            return false;
        }
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
        if (raise_bounds(run)) {
            return true;
        }
    }
    return false;
}

bool find_gains(const network *net, network_gains *gains) {
    summation run = {.net = net};
    for (int i = 0; i < net->count; i++) {
        run.terms += (unsigned)net->nodes[i].term_count;
        while (run.mask < (unsigned)network_history(net, i)) {
            run.mask = 2 * run.mask + 1;
        }
    }
    const size_t count = (size_t)net->count;
    const size_t cells = count * count;
    *gains = (network_gains){net->count, calloc(cells, sizeof(gain)), 0};
    double *memory = calloc(4 * cells + (run.mask + 1) * count, sizeof(double));
    bool found = gains->between != NULL && memory != NULL;
    if (found) {
        run.sums = memory;
        run.sizes = memory + cells;
        run.misses = memory + 2 * cells;
        run.bounds = memory + 3 * cells;
        run.values = memory + 4 * cells;
        found = bound_responses(&run);
    }
    for (size_t i = 0; found && i < cells; i++) {
        /* What was not run may have either sign. */
        const double unknown = run.bounds[i] - run.sizes[i];
        gains->between[i] = (gain){(run.sizes[i] + run.sums[i]) / 2 + unknown,
                                   (run.sizes[i] - run.sums[i]) / 2 + unknown};
    }
    gains->work = run.work;
    free(memory);
    return found;
}

void gains_free(network_gains *gains) {
    free(gains->between);
    gains->between = NULL;
}
