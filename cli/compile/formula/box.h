/* A part of the inputs' ranges, for searches that split it until interval arithmetic is sharp. */
#ifndef FORMULA_BOX_H
#define FORMULA_BOX_H

#include "cli/compile/formula/enclosure.h"
#include "cli/walk/domain.h"

/* In words, both ends included. */
typedef struct {
    int64_t low[MOST_INPUTS];
    int64_t high[MOST_INPUTS];
} box;

/* An input whose bit is not in `varying` stays at its lowest. */
static inline box whole_box(const domain *inputs, unsigned varying) {
    box whole = {{0}, {0}};
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        whole.low[i] = inputs->axes[i].low;
        whole.high[i] = (varying >> i & 1) != 0 ? inputs->axes[i].high : whole.low[i];
    }
    return whole;
}

static inline interval side_of_box(const domain *inputs, const box *part, unsigned input) {
    const double lsb = two_to(-inputs->axes[input].format.fraction_bits);
    return (interval){(double)part->low[input] * lsb, (double)part->high[input] * lsb};
}

/* Halves the side that is longest beside its input's range. False if the box is one point. */
static inline bool split_box(const domain *inputs, const box *part, box halves[2]) {
    unsigned longest = 0;
    double most = 0;
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        const double share = (double)(part->high[i] - part->low[i]) /
                             (double)(inputs->axes[i].high - inputs->axes[i].low + 1);
        longest = share > most ? i : longest;
        most = larger(most, share);
    }
    const box whole = *part;
    halves[0] = halves[1] = whole;
    halves[0].high[longest] = whole.low[longest] + (whole.high[longest] - whole.low[longest]) / 2;
    halves[1].low[longest] = halves[0].high[longest] + 1;
    return most > 0;
}

#endif
