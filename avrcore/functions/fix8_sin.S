; fix8_sin: the 8.8 sine of radians, correctly rounded. radians.inc has the method.
;   in    angle = r25:r24
;   out   r25:r24 = sin(angle), error in (-1/2, 1/2) LSB
;   uses  r0, r18 to r23, r30, r31
#include "radians.inc"

ROUTINE fix8_sin
    ; sin(angle) = sin(pi - angle)
    SINE_OF_RADIANS fixavr_sin8, 2
END fix8_sin
