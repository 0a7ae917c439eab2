; mymul: an 8.8 multiply to try --load and check on.
;   in    a = r25:r24, b = r23:r22
;   out   r25:r24 = (a * b) >> 8
;   uses  r0, r20, r21
#define a_low r20
#define a_high r21
#define b_low r22
#define b_high r23
#define out_low r24
#define out_high r25

    .global mymul
mymul:
    movw    a_low, out_low
    muls    a_high, b_high
    mov     out_high, r0
    mul     a_low, b_low
    mov     out_low, r1
    mulsu   a_high, b_low
    add     out_low, r0
    adc     out_high, r1
    mulsu   b_high, a_low
    add     out_low, r0
    adc     out_high, r1
    clr     r1
    ret
