; fix8_mul: the 8.8 product, rounded down, wrapping on overflow.
;   in    a = r25:r24, b = r23:r22
;   out   r25:r24 = (a * b) >> 8, error in (-1, 0] LSB
;   uses  r0, r20, r21
#include "routine.inc"

#define a_low r20
#define a_high r21
#define b_low r22
#define b_high r23
#define out_low r24
#define out_high r25

ROUTINE NAME
    movw    a_low, out_low
    ; out = a_high * b_low + b_high * a_low + (a_high * b_high << 8) + (a_low * b_low >> 8)
    mulsu   a_high, b_low
    movw    out_low, r0
    mulsu   b_high, a_low
    add     out_low, r0
    adc     out_high, r1
    mul     a_high, b_high
    add     out_high, r0
    mul     a_low, b_low
    add     out_low, r1
    clr     r1
    adc     out_high, r1
    ret
END NAME
