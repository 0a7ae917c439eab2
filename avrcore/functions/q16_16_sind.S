; q16_16_sind: the 16.16 sine of degrees. sine32.inc has the method.
;   in    angle = r25:r22
;   out   r25:r22 = sin(angle), error in (-1, 1) LSB
;   uses  r0, r18 to r21, r26, r27, r30, r31
#include "sine32.inc"

ROUTINE q16_16_sind
    PHASE_OF_DEGREES 0
    SINE_OF_PHASE
END q16_16_sind
