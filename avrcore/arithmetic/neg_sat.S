; PREFIX_neg_sat: the negation, saturated. One routine serves all the formats of a width and sign.
;   in    a = r24, r25:r24 or r25:r22
;   out   in place of a: -a, or the highest word for the lowest; unsigned, that is always 0
;   uses  nothing else
#include "routine.inc"
#include "bytes.inc"

ROUTINE NAME, ALIASES
#if SIGNED
    RETURN_NEGATED_OUT
#else
    RETURN_EVERY_BYTE 0
#endif
END NAME, ALIASES
