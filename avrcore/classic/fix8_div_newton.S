; fix8_div_newton: the 8.8 quotient, as the numerator times fix8_recip_newton of the denominator.
;   in    n = r25:r24, d = r23:r22
;   out   r25:r24 = n * (1 / d), rounded down, wrapping; n / 0 saturates by the sign of n, 0 / 0 is 0
;   uses  r0, r18 to r23, r26, r27, T
#include "routine.inc"

#define d_low r22
#define d_high r23
#define out_low r24
#define out_high r25
#define n_low x_low
#define n_high x_high
#include "newton.inc"

    .section .text.fix8_div_newton, "ax", @progbits
    ; These rare cases come first to be within a branch's reach.
.Ltiny:
    cpse    d_low, zero
    rjmp    .Lsaturate
    ; n / 0 is 1.0 times the limit on the side of n.
    sbiw    out_low, 0
    breq    .Lsaturate
    bst     out_high, 7
    ldi     out_low, lo8(0x0100)
    ldi     out_high, hi8(0x0100)
.Lsaturate:
    ldi     d_low, lo8(0x7fff)
    ldi     d_high, hi8(0x7fff)
    brtc    .Lsaturated
    com     d_low
    com     d_high
.Lsaturated:
    rjmp    .Lmultiply

ROUTINE fix8_div_newton
    RECIPROCAL .Ltiny
.Lmultiply:
    ; 7. out = n_high * d_low + d_high * n_low + (n_high * d_high << 8) + (n_low * d_low >> 8)
    movw    n_low, out_low
    mulsu   n_high, d_low
    movw    out_low, r0
    mulsu   d_high, n_low
    add     out_low, r0
    adc     out_high, r1
    mul     n_high, d_high
    add     out_high, r0
    mul     n_low, d_low
    add     out_low, r1
    clr     r1
    adc     out_high, r1
    ret
END fix8_div_newton
