; P_div_small and P_div_sat_small: the words of the signed 16-bit divides, from the least flash.
;   in    a = r25:r24, b = r23:r22
;   out   r25:r24 = (a << N) / b, less than 1 LSB toward zero; wrapped, or with _sat saturated.
;         x/0 saturates by the sign of x in both, and 0/0 is 0.
;   uses  r18 to r23, r26, r27
;
; This is long division, a bit at a time. With A = |a| and B = |b|, all of 16 bits:
;
;     R = 0;
;     for (16 + N rounds) {
;         R = 2 * R + (A >> 15);  A <<= 1;      // R < B <= 2^15 before, so it fits
;         Q = 2 * Q + (R >= B);                 // older bits fall off the top, which wraps
;         if (R >= B) R -= B;
;     }
;
; For 5 / 3 with N = 2, the last five rounds see R = 1, 2, 5, 4 and 2. Q = 00110 is 1.5.
;
; A comparison borrows when R < B, so the loop gathers the complement of Q.
#include "routine.inc"
#include "word.inc"

#define rounds r18
#define positive r19    /* 0xff if the quotient is positive, and else 0 */
#define bits_low r20    /* A */
#define bits_high r21
#define b_low r22
#define b_high r23
#define a_low r24
#define a_high r25
#define out_low r24     /* the complement of Q */
#define out_high r25
#define rest_low r26    /* R */
#define rest_high r27

ROUTINE NAME
    ; Negating until it is not negative takes two turns for a positive operand, and else one.
    ser     positive
.Lnegate_a:
    com     positive
    NEGATE  a_low, a_high
    breq    .Lreturn
    brlt    .Lnegate_a
    movw    bits_low, a_low

    ; b = 0 counts as negative, so this word is complemented just when a is negative.
    ldi     out_low, 0xff
    ldi     out_high, 0x7f
.Lnegate_b:
    com     positive
    NEGATE  b_low, b_high
    breq    .Lcomplement
    brlt    .Lnegate_b

    clr     rest_low
    clr     rest_high
    ldi     rounds, 16 + FRACTION_BITS
.Lround:
    lsl     bits_low
    rol     bits_high
    rol     rest_low
    rol     rest_high
    cp      rest_low, b_low
    cpc     rest_high, b_high
    brlo    .Lreduced
    sub     rest_low, b_low
    sbc     rest_high, b_high
.Lreduced:
    rol     out_low
    rol     out_high
#if SATURATE
    ; The low bits of 0x7fff stand for Q = 0, so the top bit stays set until Q reaches 32768.
    brpl    .Lsaturate
#endif
    dec     rounds
    brne    .Lround

    sbrs    positive, 7
    adiw    out_low, 1
.Lcomplement:
    eor     out_low, positive
    eor     out_high, positive
.Lreturn:
    ret

#if SATURATE
.Lsaturate:
    ldi     out_low, 0x00
    ldi     out_high, 0x80
    rjmp    .Lcomplement
#endif
END NAME
