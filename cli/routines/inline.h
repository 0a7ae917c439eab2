/* Which function of fixword.h serves an operation. */
#ifndef ROUTINES_INLINE_H
#define ROUTINES_INLINE_H

#include "cli/routines/manifest.h"

/* The simplest mode that rounds as this one does. The default is taken to round down. */
static inline uint8_t plain_rounding(uint8_t rounding, bool may_be_negative) {
    if (rounding == FX_ROUND_DEFAULT || (rounding == FX_ROUND_ZERO && !may_be_negative)) {
        return FX_ROUND_FLOOR;
    }
    return rounding == FX_ROUND_HALF_AWAY && !may_be_negative ? FX_ROUND_HALF_UP : rounding;
}

/* They serve every set of routines. */
bool choose_inline(const routine_query *query, routine_choice *choice);

#endif
