; P_div and P_div_sat for 8-bit formats: the quotient in N fraction bits, rounded toward zero.
;   in    a = r24, b = r22
;   out   r24 = (a << N) / b, less than 1 LSB toward zero; wrapped, or with _sat saturated.
;         x/0 saturates by the sign of x in both, and 0/0 is 0.
;   uses  r0, r22, r23, r25, r30, r31, T
;
; A byte has so few values that each has its reciprocal in a table. With A = |a| and B = |b|:
;
;     R = (2^24 - 1) / B;        // 0.24, low by at most 1
;     Q = (A * R >> 8) + 1;      // 8.16, and 0 to 1 above A / B
;     return Q >> (16 - N);
;
; That needs no correction: where A * 2^N / B is not whole, it is at least 1 / B short of the next
; whole number, which is more than 1 on the scale of Q.
;
; In UQ4.4, 5 / 1.5 has A = 80 and B = 24. R = 0x0aaaaa, Q = 0x035556, and 0x35 is 3.3125.
#include "routine.inc"
#include "word.inc"

#define N FRACTION_BITS

#define a r24
#define b r22
#define out r24
#define factor r22      /* each byte of R in turn */
#define z_low r30
#define z_high r31

; The top two bytes of Q, placed so that the shift ends in `out`.
#if N <= 4
#define q_middle r23
#define q_high r24
#else
#define q_middle r24
#define q_high r25
#endif
#define carried r23

; The least q_high:q_middle whose quotient does not fit. A signed one may be the lowest word, which
; is what saturation gives.
#define TOO_GREAT (1 << (16 - N - SIGNED))

ROUTINE NAME
#if SIGNED
    ; T = the quotient is negative
    mov     r0, a
    eor     r0, b
    bst     r0, 7
    sbrc    a, 7
    neg     a
    sbrc    b, 7
    neg     b
#endif
    ldi     carried, 3
    mul     b, carried
    breq    .Lby_zero
    movw    z_low, r0
    subi    z_low, lo8(-(fixavr_byte_reciprocal - 3))
    sbci    z_high, hi8(-(fixavr_byte_reciprocal - 3))

    lpm     factor, Z+
    mul     a, factor
    mov     carried, r1
    lpm     factor, Z+
    mul     a, factor
    sec
    adc     r0, carried
    ldi     carried, 0
    adc     carried, r1
    lpm     factor, Z
    mul     a, factor
#if N <= 4
    add     q_middle, r0
#else
    add     r0, carried
    mov     q_middle, r0
#endif
    clr     q_high
    adc     q_high, r1
    clr     r1

#if SATURATE && TOO_GREAT < 256
    cpi     q_middle, TOO_GREAT
    cpc     q_high, r1
    brsh    .Lsaturate
#elif SATURATE && TOO_GREAT < 65536
    cpi     q_high, TOO_GREAT >> 8
    brsh    .Lsaturate
#endif
#if N <= 4
    WORD_LEFT q_middle, q_high, N
#else
  .rept 8 - N
    lsr     q_high
    ror     q_middle
  .endr
#endif
#if SIGNED
    brtc    .Lreturn
    neg     out
#endif
.Lreturn:
    ret

.Lby_zero:
    tst     a
    breq    .Lreturn
.Lsaturate:
#if SIGNED
    ldi     out, 0x7f
    brtc    .Lreturn
    ldi     out, 0x80
#else
    ldi     out, 0xff
#endif
    ret
END NAME
