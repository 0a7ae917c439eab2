; fix8_sqrt: the 8.8 square root, correctly rounded. root.inc has the method.
;   in    a = r25:r24
;   out   r25:r24 = x = sqrt(256 a), error in (-1/2, 1/2) LSB; 0 for a < 0
;   uses  r0, r21 to r23, r30, r31
#include "root.inc"

#define a_low r24
#define a_high r25
#define four_a a_low            // its low byte

.macro RETURN_ROUNDED
    ; N = E^2 < 1024 a, from byte 1 of each: they differ by under 2^15
    ori     root_low, 1
    mul     root_low, root_low
    sub     four_a, r1
    fmul    root_low, root_high
    clr     r1
    cp      r0, four_a
    RETURN_HALF_ROOT
.endm

ROUTINE fix8_sqrt
    cpi     a_high, 8
    brge    .Lcoarse
    cp      r1, a_high
    brge    .Lbelow_one

    ; From 1 to 8 the root bends more, and there is a node for every 64 words.
    SHIFT_LEFT a_high, a_low, 2
    POINT_AT_NODE fixavr_sqrt8_fine, 4, 32, a_high
    INTERPOLATE a_high, a_low
    RETURN_ROUNDED

.Lcoarse:
    POINT_AT_NODE fixavr_sqrt8, 8, 128, a_high
    INTERPOLATE a_high, a_low
    lsl     four_a
    lsl     four_a
    RETURN_ROUNDED

.Lbelow_one:
    brne    .Lnegative
    POINT_AT fixavr_sqrt8_small, a_low
    lpm     out_low, Z
    ret

.Lnegative:
    RETURN_WORD 0
END fix8_sqrt
