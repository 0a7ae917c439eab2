/* Inside the core: an exact value on its way to becoming a word. */
#ifndef FIXCORE_EXACT_H
#define FIXCORE_EXACT_H

#include "fixcore.h"

/* What lies below the LSB. Bit 1 is the half, and bit 0 anything under that. */
enum {
    FX_REST_NONE,
    FX_REST_UNDER_HALF,
    FX_REST_HALF,
    FX_REST_OVER_HALF
};

typedef struct {
    uint32_t magnitude; /* the low 32 bits of the whole number of LSB */
    uint8_t rest;
    bool negative;
    bool huge; /* the magnitude has more than 32 bits */
} fx_exact;

/* Shifts by 0 to 32. */
static inline uint32_t fx_shift_left(uint32_t value, uint8_t count) {
    return (uint32_t)((uint64_t)value << count);
}

static inline uint32_t fx_shift_right(uint32_t value, uint8_t count) {
    return (uint32_t)((uint64_t)value >> count);
}

/* A mask of 0 to 32 low bits. */
static inline uint32_t fx_low_bits(uint8_t count) {
    return count == 0 ? 0 : UINT32_MAX >> (32 - count);
}

static inline fx_result fx_plain(fx_word word) {
    const fx_result result = {word, 0};
    return result;
}

fx_exact fx_unpack(fx_format format, fx_word word);
/* Exact multiplication and division by 2^count, of a value that has no rest yet. */
fx_exact fx_scale_up(fx_exact value, uint8_t count);
fx_exact fx_scale_down(fx_exact value, uint8_t count);
/* Rounds to a whole number of LSB. FX_ROUND_DEFAULT goes toward zero. */
fx_exact fx_round_exact(fx_exact value, uint8_t rounding);
/* Rounds, then wraps or saturates. */
fx_result fx_settle(fx_format format, fx_exact value, uint8_t rounding, bool saturate);

#endif
