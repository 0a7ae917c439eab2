/* Seeded choices, so that a search goes the same way every time. */
#ifndef BACKEND_RANDOM_H
#define BACKEND_RANDOM_H

#include <stdint.h>

/* From 0 to count - 1, by the high bits of Knuth's linear congruential generator. */
static inline unsigned random_below(uint64_t *seed, unsigned count) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)((*seed >> 32) * count >> 32);
}

#endif
