; fix15_cost: the 1.15 cosine of turns, correctly rounded. turns.inc has the method.
;   in    turns = r25:r24
;   out   r25:r24 = cos(2 pi turns), error in (-1/2, 1/2) LSB; 0x7fff where that rounds to 1
;   uses  r0, r18 to r23, r30, r31
#include "turns.inc"

ROUTINE fix15_cost
    SINE_OF_TURNS 15, 1
END fix15_cost
