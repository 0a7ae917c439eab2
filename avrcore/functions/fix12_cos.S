; fix12_cos: the 4.12 cosine of radians, correctly rounded. parabolas.inc has the method.
;   in    angle = r25:r24
;   out   r25:r24 = cos(angle), error in (-1/2, 1/2) LSB
;   uses  r0, r18 to r23, r30, r31
#include "parabolas.inc"

ROUTINE fix12_cos
    sbrc    r25, 7
    rjmp    .Lnegative
    PARABOLA fixavr_cos12, COS12_OFFSET, 1
    ret
.Lnegative:
    PARABOLA fixavr_cos12, COS12_OFFSET, -1
    ret
END fix12_cos
