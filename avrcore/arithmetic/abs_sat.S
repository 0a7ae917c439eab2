; fixN_abs_sat, for every N: the magnitude, saturated.
;   in    a = r25:r24
;   out   r25:r24 = |a|, or 32767 for -32768
;   uses  nothing else
#include "routine.inc"
#include "word.inc"

#define out_low r24
#define out_high r25

ROUTINE NAME, ALIASES
    sbrs    out_high, 7
    ret
    RETURN_NEGATED out_low, out_high
END NAME, ALIASES
