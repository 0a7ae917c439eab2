; PREFIX_sub_sat: the difference, saturated. One routine serves all the formats of a width and sign.
;   in    a = r24, r25:r24 or r25:r22, and b = r22, r23:r22 or r21:r18
;   out   in place of a: a - b, or the nearer limit
;   uses  nothing else
#include "routine.inc"
#include "bytes.inc"

ROUTINE NAME, ALIASES
    EACH_BYTE sub, sbc
#if SIGNED
    brvs    .Lsaturate
    ret
.Lsaturate:
    ; The difference is too high if it borrowed, and else too low.
    sbc     out_low, out_low
    RETURN_SIGNED_LIMIT
#else
    brcs    .Lsaturate
    ret
.Lsaturate:
    RETURN_EVERY_BYTE 0
#endif
END NAME, ALIASES
