; fix15_sin_phase: the 1.15 sine of a phase, correctly rounded. turns.inc has the method.
;   in    phase = r25:r24, in turns as UQ0.16
;   out   r25:r24 = sin(2 pi phase), error in (-1/2, 1/2) LSB; 0x7fff where that rounds to 1
;   uses  r0, r18 to r23, r30, r31
#include "turns.inc"

ROUTINE fix15_sin_phase
    SINE_OF_TURNS 16, 0
END fix15_sin_phase
