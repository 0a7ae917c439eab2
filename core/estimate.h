/* Inside the core: estimates of the transcendental functions, in 32 bits and in 64.
 *
 * Each estimate has an error bound. It returns false if a rounding tie lies within that bound, and
 * then leaves the tie as the value. The 32 bits decide all but a few inputs of the usual formats.
 */
#ifndef FIXCORE_ESTIMATE_H
#define FIXCORE_ESTIMATE_H

#include "exact.h"

typedef enum {
    FX_SIN,
    FX_COS,
    FX_ATAN2,
    FX_EXP2,
    FX_EXP,
    FX_LOG2,
    FX_LOG
} fx_function;

/* `function` is an fx_function, and a logarithm's operand is positive. The value is never marked
 * exact, not even 0. */
bool fx_estimate32(const fx_mode *mode, uint8_t function, fx_word a, fx_word b, fx_exact *value);
bool fx_estimate64(const fx_mode *mode, uint8_t function, fx_word a, fx_word b, fx_exact *value);

#endif
