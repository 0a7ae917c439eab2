/* Inside the core: numbers of 192 bits, for the few cases that 64 bits leave in doubt.
 * They are written to be small, not fast. Each operation leaves its result in its first operand. */
#ifndef FIXCORE_WIDE_H
#define FIXCORE_WIDE_H

#include "estimate.h"

#define FX_LIMBS 12
#define FX_FRACTION_LIMBS 9

/* Two's complement with 144 fraction bits, the lowest limb first. */
typedef struct {
    uint16_t limbs[FX_LIMBS];
} fx_wide;

typedef enum {
    FX_RADIANS_PER_TURN,
    FX_TURNS_PER_RADIAN,
    FX_LOG2_E,
    FX_LOG2_10
} fx_wide_constant;

void fx_wide_set(fx_wide *x, const fx_operand *value);
void fx_wide_negate(fx_wide *x);
void fx_wide_abs(fx_wide *x);
void fx_wide_add(fx_wide *x, const fx_wide *y);
void fx_wide_subtract(fx_wide *x, const fx_wide *y);
void fx_wide_multiply(fx_wide *x, const fx_wide *y);
/* `constant` is an fx_wide_constant. */
void fx_wide_scale(fx_wide *x, uint8_t constant);
/* The sign of x - y. It is 0 if they are within 2^-96, which is more than any error here. */
int8_t fx_wide_compare(const fx_wide *x, const fx_wide *y);

/* The sine or cosine of an angle in an fx_angle_unit, less than 2^-108 off. */
void fx_wide_sine(fx_wide *x, const fx_operand *angle, uint8_t unit, bool cosine);
/* Of the operand's magnitude, which is not 0. It is less than 2^-108 off. */
void fx_wide_log2(fx_wide *x, const fx_operand *operand);

/* The magnitude of the tie that a call has in doubt. */
FX_INLINE void fx_get_tie(const fx_evaluation *call, fx_operand *tie) {
    tie->magnitude = 2 * call->value.magnitude + 1;
    tie->fraction_bits = (uint8_t)(call->format.fraction_bits + 1);
    tie->negative = false;
}

/* Ends the doubt, where x is to y as the magnitude of the true value is to the tie. */
FX_INLINE void fx_break_tie(fx_evaluation *call, const fx_wide *x, const fx_wide *y) {
    call->value.rest = (uint8_t)(FX_REST_HALF + fx_wide_compare(x, y));
}

#endif
