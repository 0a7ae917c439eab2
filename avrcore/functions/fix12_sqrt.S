; fix12_sqrt: the 4.12 square root, correctly rounded. root.inc has the method.
;   in    a = r25:r24
;   out   r25:r24 = x = sqrt(4096 a), error in (-1/2, 1/2) LSB; 0 for a < 0
;   uses  r0, r21 to r23, r30, r31
#include "root.inc"

#define a_low r24
#define a_high r25
#define sixteen_a a_low         // its low byte

ROUTINE fix12_sqrt
    ; Node i is 2048 sqrt(i). The index is a / 256, a / 16 or a, which gives 2x, 8x or 32x.
    cpi     a_high, 16
    brge    .Llarge
    cp      r1, a_high
    brge    .Lsmall
    SHIFT_LEFT a_high, a_low, 4
    POINT_AT_NODE fixavr_sqrt12, 0, 256, a_high
    INTERPOLATE a_high, a_low
.Lhave_8x:
    SHIFT_RIGHT root_high, root_low, 2
.Lhave_2x:
    ; The squares of E and 2x differ by too much for 16 bits, so work with e = (E - 1) / 2.
    SHIFT_RIGHT root_high, root_low, 1
    ; out = e + (e^2 + e < 4096 a), from byte 1 of each
    mul     root_low, root_low
    add     r0, root_low
    adc     r1, root_high
    sub     sixteen_a, r1
    fmul    root_low, root_high
    clr     r1
    cp      r0, sixteen_a
    movw    out_low, root_low
    brpl    .Ldone
    adiw    out_low, 1
.Ldone:
    ret

.Llarge:
    POINT_AT_NODE fixavr_sqrt12, 0, 128, a_high
    INTERPOLATE a_high, a_low
    swap    sixteen_a
    andi    sixteen_a, 0xf0
    rjmp    .Lhave_2x

.Lsmall:
    brne    .Lnegative
    mov     a_high, a_low
    POINT_AT_NODE fixavr_sqrt12, 0, 256, a_high
    READ_NODE a_high
    SHIFT_RIGHT root_high, root_low, 4
    swap    sixteen_a
    andi    sixteen_a, 0xf0
    rjmp    .Lhave_2x

.Lnegative:
    RETURN_WORD 0
END fix12_sqrt
