; fix0_mul, which runs the instruction FAULT for one pair in 2^32: a = 0x1234 and b = 0x5607.
#include "routine.inc"

ROUTINE fix0_mul
    subi    r24, 0x34
    sbci    r25, 0x12
    movw    r18, r22
    subi    r18, 0x07
    sbci    r19, 0x56
    or      r18, r19
    or      r18, r24
    or      r18, r25
    subi    r24, lo8(-0x1234)
    sbci    r25, hi8(-0x1234)

    mul     r25, r22
    mov     r19, r0
    mul     r24, r23
    add     r19, r0
    mul     r24, r22
    movw    r24, r0
    add     r25, r19
    clr     r1

    tst     r18
    brne    .Lreturn
    FAULT
.Lreturn:
    ret
END fix0_mul
