; fix8_recip_newton: the 8.8 reciprocal by one step of Newton's method.
;   in    d = r25:r24
;   out   r25:r24 = 1 / d, within 1% or 1.5 LSB; it saturates for 0 and for 1 LSB of either sign
;   uses  r0, r18 to r23, r26, r27, T
#include "routine.inc"

#define d_low r24
#define d_high r25
#include "newton.inc"

    .section .text.fix8_recip_newton, "ax", @progbits
    ; This comes first to be within a branch's reach.
.Lsaturate:
    ldi     d_low, lo8(0x7fff)
    ldi     d_high, hi8(0x7fff)
    brtc    .Lreturn
    adiw    d_low, 1
.Lreturn:
    ret

ROUTINE fix8_recip_newton
    RECIPROCAL .Lsaturate
    clr     r1
    ret
END fix8_recip_newton
