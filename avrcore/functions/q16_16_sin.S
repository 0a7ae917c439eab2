; q16_16_sin: the 16.16 sine of radians. sine32.inc has the method.
;   in    angle = r25:r22
;   out   r25:r22 = sin(angle), error in (-1, 1) LSB
;   uses  r0, r18 to r21, r26, r27, r30, r31
#include "sine32.inc"

ROUTINE q16_16_sin
    PHASE_OF_RADIANS 0
    SINE_OF_PHASE
END q16_16_sin
