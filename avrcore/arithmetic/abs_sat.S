; PREFIX_abs_sat: the magnitude, saturated. One routine serves all the signed formats of a width.
;   in    a = r24, r25:r24 or r25:r22
;   out   in place of a: |a|, or the highest word for the lowest
;   uses  nothing else
#include "routine.inc"
#include "bytes.inc"

ROUTINE NAME, ALIASES
    sbrs    out_high, 7
    ret
    RETURN_NEGATED_OUT
END NAME, ALIASES
