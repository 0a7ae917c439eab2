/* Seeded random numbers. */
#ifndef SUPPORT_RANDOM_H
#define SUPPORT_RANDOM_H

#include <stdint.h>

/* splitmix64. Start the seed at any constant. */
static inline uint64_t next_random(uint64_t *seed) {
    uint64_t z = (*seed += 0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
}

/* A 16-bit word: half the time any word, and else one of any magnitude. */
static inline int16_t random_operand(uint64_t *seed) {
    const uint64_t noise = next_random(seed);
    return (int16_t)((int16_t)noise >> (noise >> 63 ? 0 : (noise >> 16) & 15));
}

#endif
