; fix12_sin: the 4.12 sine of radians, correctly rounded. parabolas.inc has the method.
;   in    angle = r25:r24
;   out   r25:r24 = sin(angle), error in (-1/2, 1/2) LSB
;   uses  r0, r18 to r23, r30, r31
#include "parabolas.inc"

ROUTINE fix12_sin
    sbrs    r25, 7
    rjmp    .Lpositive
    ; sin(angle) = -sin(|angle|)
    PARABOLA fixavr_sin12, SIN12_OFFSET, -1
    com     out_high
    neg     out_low
    sbci    out_high, -1
    ret
.Lpositive:
    PARABOLA fixavr_sin12, SIN12_OFFSET, 1
    ret
END fix12_sin
