/* For searches that fit a polynomial, with 8 more fraction bits than the results, to every input.
 */
#ifndef GENERATORS_FIT_H
#define GENERATORS_FIT_H

#include <limits.h>
#include <stdbool.h>

typedef struct {
    long least, most;
} start_range;

#define ANY_START ((start_range){LONG_MIN, LONG_MAX})

/* Keeps the starts for which (start + rest) >> 8 is `result`. False if none is left. */
static inline bool narrow_start(start_range *range, long rest, long result) {
    const long least = 256 * result - rest;
    range->least = least > range->least ? least : range->least;
    range->most = least + 255 < range->most ? least + 255 : range->most;
    return range->least <= range->most;
}

/* 0, -1, 1, -2, 2...: the order in which a search leaves its first guess. */
static inline long outward(long attempt) {
    return attempt % 2 == 0 ? attempt / 2 : -(attempt + 1) / 2;
}

#endif
