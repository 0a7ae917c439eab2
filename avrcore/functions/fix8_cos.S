; fix8_cos: the 8.8 cosine of radians, correctly rounded. radians.inc has the method.
;   in    angle = r25:r24
;   out   r25:r24 = cos(angle), error in (-1/2, 1/2) LSB
;   uses  r0, r18 to r23, r30, r31
#include "radians.inc"

ROUTINE fix8_cos
    ; cos(angle) = sin(pi/2 - angle)
    SINE_OF_RADIANS fixavr_cos8, 1
END fix8_cos
