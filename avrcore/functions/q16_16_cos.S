; q16_16_cos: the 16.16 cosine of radians. sine32.inc has the method.
;   in    angle = r25:r22
;   out   r25:r22 = cos(angle), error in (-1, 1) LSB
;   uses  r0, r18 to r21, r26, r27, r30, r31
#include "sine32.inc"

ROUTINE q16_16_cos
    PHASE_OF_RADIANS 1
    SINE_OF_PHASE
END q16_16_cos
