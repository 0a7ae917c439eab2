; fix15_cos_phase: the 1.15 cosine of a phase, correctly rounded. turns.inc has the method.
;   in    phase = r25:r24, in turns as UQ0.16
;   out   r25:r24 = cos(2 pi phase), error in (-1/2, 1/2) LSB; 0x7fff where that rounds to 1
;   uses  r0, r18 to r23, r30, r31
#include "turns.inc"

ROUTINE fix15_cos_phase
    SINE_OF_TURNS 16, 1
END fix15_cos_phase
