; fixN_div and fixN_div_sat: the quotient in N fraction bits, rounded toward zero.
;   in    a = r25:r24, b = r23:r22
;   out   r25:r24 = (a << N) / b, less than 1 LSB toward zero; wrapped, or with _sat saturated.
;         x/0 saturates by the sign of x in both, and 0/0 is 0.
;   uses  r0, r18 to r23, r26, r27, r30, r31, T
;
; It multiplies by the divisor's reciprocal, and the remainder settles the last bit. With A = |a|
; and B = |b|:
;
;     D = B << s;                      // in (2^15, 2^16]
;     R = chord(knots, D);             // 1.15: just under 2^31 / D
;     j = s + N - 15;                  // A * 2^N / B is about A * R * 2^j / 2^16
;     if (j >= 0) scaled = A << j;     // so that both stay words; if A cannot, it overflows
;     else scaled = A, R >>= -j;
;     q = scaled * R >> 16;            // the quotient, or one less
;     rest = (A << N) - q * B;         // less than 2 B, so a word holds it
;     q += rest >= B;
;     return negative ? -q : q;
;
; In 8.8, 100 / 3.5 has A = 25600 and B = 896. So s = 6, D = 57344, R = 37449 and j = -1. Then
; q = 25600 * 18724 >> 16 = 7314, and rest = 256 is less than B. 7314 is 28.5703.
;
; The divisor is held as -B. So R rises with the table's index, and every step is an addition.
; div_estimate.inc has the steps up to the remainder. div_overflow.inc has x/0 and overflow, where
; a wrapping divide starts again, a bit at a time.
#include "routine.inc"
#include "word.inc"

#define N FRACTION_BITS

#define power r18       /* of two: MUL by it is a shift */
#define slope r19
#define zero r19        /* once slope is used */
#define kept_low r20    /* A, and then the low word of A << N */
#define kept_high r21
#define minus_b_low r22
#define minus_b_high r23
#define a_low r24       /* a, then A, then A scaled up */
#define a_high r25
#define out_low r24
#define out_high r25
#define recip_low r26
#define recip_high r27
#define work_low r30    /* Z */
#define work_high r31

; With N >= 8 the low byte of A << N is 0, and only the high byte is kept.
#define kept_byte r20
; With N > 8 a quotient can fill the word while R lies between knots, so R needs a third byte.
#define recip_fraction r21

#include "div_estimate.inc"
#include "div_overflow.inc"

    SECTION NAME
; The rarer paths stand before the entry, where a branch reaches them.
.Lsmall_divisor:
    SCALED_FOR_SMALL_DIVISOR

.La_not_negative:
    sbrs    minus_b_high, 7
    rjmp    .Lnegate_b
    set
    rjmp    .Lsigns_done
.Lboth_negative:
    clt
    rjmp    .Lsigns_done

ENTRY NAME
    ; T = the quotient is negative
    bst     a_high, 7
    brtc    .La_not_negative
    NEGATE  a_low, a_high
    sbrc    minus_b_high, 7
    rjmp    .Lboth_negative
.Lnegate_b:
    NEGATE  minus_b_low, minus_b_high
.Lsigns_done:
    cpi     minus_b_high, -1
    brge    .Lsmall_divisor
    SCALED_FOR_LARGE_DIVISOR

.Lmultiply:
    ESTIMATE
#if N > 8 && !SATURATE
    brmi    .Lestimate_overflows
#endif
    REMAINDER

    ; out = +-(estimate + 1 if the remainder r1:r0 is B or more)
.Lfinish:
    brtc    .Lpositive
    com     out_low
    com     out_high
#if N > 8 && SATURATE
    brpl    .Lsaturate
#endif
    add     r0, minus_b_low
    adc     r1, minus_b_high
    clr     r1
    sbci    out_low, -1
    sbci    out_high, -1
    ret
.Lpositive:
    add     r0, minus_b_low
    adc     r1, minus_b_high
    clr     r1
    adc     out_low, r1
    adc     out_high, r1
#if N > 8 && SATURATE
    brmi    .Lsaturate
#endif
    ret

    SCALED_BY_SHRINKING_R
    OVERFLOW_PATHS
    KNOT_OF_NORMAL_DIVISOR
END NAME
