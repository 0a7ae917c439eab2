/* A vector of 16-bit lanes, each of which is one call of the routine. */
#ifndef EXHAUSTIVE_LANES_H
#define EXHAUSTIVE_LANES_H

#include <stdint.h>

#if defined(__AVX512BW__)
#define LANES 32
#elif defined(__AVX2__)
#define LANES 16
#else
#define LANES 8
#endif

typedef uint16_t lanes __attribute__((vector_size(2 * LANES)));
typedef int16_t signed_lanes __attribute__((vector_size(2 * LANES)));
/* A bit for each lane. */
typedef uint32_t lane_set;

#define ALL_LANES ((lane_set)((UINT64_C(1) << LANES) - 1))
#define EACH(value) ((lanes){0} + (uint16_t)(value))

#if LANES > 8
#include <immintrin.h>
#endif

static inline lane_set nonzero_lanes(lanes x) {
#if LANES == 32
    return _mm512_test_epi16_mask((__m512i)x, (__m512i)x);
#elif LANES == 16
    const __m256i set = (__m256i)(x != 0);
    return (lane_set)_mm_movemask_epi8(
        _mm_packs_epi16(_mm256_castsi256_si128(set), _mm256_extracti128_si256(set, 1)));
#else
    lane_set found = 0;
    for (int i = 0; i < LANES; i++) {
        found |= (lane_set)(x[i] != 0) << i;
    }
    return found;
#endif
}

/* Each lane of the mask is all ones or all zeros. */
static inline lanes pick(lanes mask, lanes where_set, lanes elsewhere) {
    return ((where_set ^ elsewhere) & mask) ^ elsewhere;
}

#endif
