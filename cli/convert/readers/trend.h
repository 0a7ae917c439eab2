/* How a run of numbers goes, for telling an index or a time from data. */
#ifndef READERS_TREND_H
#define READERS_TREND_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t count;
    double first, last, step;
    bool falls;
    bool stalls;    /* falls or stays */
    bool is_uneven; /* a step is more than a tenth off the one before */
} trend;

static inline void follow_trend(trend *run, double value) {
    if (run->count == 0) {
        run->first = value;
    } else {
        const double step = value - run->last;
        run->falls |= step < 0;
        run->stalls |= step <= 0;
        run->is_uneven |= run->count > 1 && (step > 1.1 * run->step || step < 0.9 * run->step);
        run->step = step;
    }
    run->last = value;
    run->count++;
}

/* 0, 1, 2 or 1, 2, 3. */
static inline bool counts_up(const trend *run) {
    return run->step == 1 && !run->is_uneven && (run->first == 0 || run->first == 1);
}

#endif
