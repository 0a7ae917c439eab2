; What q16_16_log2 and q16_16_log share: the logarithm of the mantissa, by 128 chords to an octave.
;
;     length = 32 - count_leading_zeros(a);           a is mantissa * 2^(length - 17)
;     mantissa = a << (32 - length) >> 8;             1.23
;     index = (mantissa >> 16) - 128, u = mantissa & 0xffff;
;     chord = knots[index + 1] - knots[index];        16 bits, so two bytes of each will do
;     sum = knots[index] + (chord * u >> 16);         less the lowest product
;
; A chord sags by up to 0.72 LSB below the curve. The knots are raised by half of that, and by the
; half LSB that rounds the result, which is then less than 0.9 LSB off.
#define zero r25
#include "layout.h"
#include "lookup.inc"
#include "products.inc"

#define a0 r22
#define a1 r23
#define a2 r24
#define a3 r25
#define top3 r23                // a, shifted up by whole bytes until top3 is not 0
#define top2 r22
#define top1 r25
#define top0 r24
#define length r18
#define scale r19
#define u_low r24
#define u_high r20
#define index r21
#define chord_low r26
#define chord_high r27
#define sum0 r21
#define sum1 r22
#define sum2 r23
#define out2 r24                // sum1 and sum2 become the low bytes
#define out3 r25

; For a top3 whose leading bit is `bit` or the one below: its length, and the scale to bit 7.
.macro LEADING_BIT_NEAR bit
    cpi     top3, 1 << \bit
    sbci    length, 7 - \bit
    ldi     scale, 1 << (7 - \bit)
    sbrs    top3, \bit
    lsl     scale
.endm

; Returns the lowest word if a <= 0. Otherwise sets length, index and u.
.macro NORMALISE
    cpse    a3, r1
    rjmp    .Lfour_bytes
    cpse    a2, r1
    rjmp    .Lthree_bytes
    ldi     length, 16
    cpse    a1, r1
    rjmp    .Lfind_bit
    ldi     length, 8
    mov     top3, a0
    clr     top2
    cpse    top3, r1
    rjmp    .Lfind_bit
.Lundefined:
    clr     r22
    clr     r23
    RETURN_WORD 0x8000

.Lfour_bytes:
    sbrc    a3, 7
    rjmp    .Lundefined
    ldi     length, 32
    movw    z_low, a0
    movw    top2, a2
    movw    top0, z_low
    rjmp    .Lfind_bit
.Lthree_bytes:
    ldi     length, 24
    mov     top1, a0
    mov     top2, a1
    mov     top3, a2
    clr     top0

.Lfind_bit:
    cpi     top3, 1 << 4
    brlo    .Llow_nibble
    cpi     top3, 1 << 6
    brlo    .Lbit_5_or_4
    LEADING_BIT_NEAR 7
    rjmp    .Lshift
.Lbit_5_or_4:
    LEADING_BIT_NEAR 5
    rjmp    .Lshift
.Llow_nibble:
    cpi     top3, 1 << 2
    brlo    .Lbit_1_or_0
    LEADING_BIT_NEAR 3
    rjmp    .Lshift
.Lbit_1_or_0:
    LEADING_BIT_NEAR 1

.Lshift:
    mul     top2, scale
    movw    u_high, r0
    mul     top3, scale
    or      index, r0
    mul     top0, scale
    mov     u_low, r1
    mul     top1, scale
    or      u_high, r1
    or      u_low, r0
.endm

; sum = the chord's height at u, with `bits` fraction bits moved up to make 16.8 LSB. The carry is
; the last bit that this shifts out.
.macro INTERPOLATE knots, bits
    POINT_AT_ENTRY (\knots - 3 * 128), index, 3, z_low
    READ    sum0, sum1, sum2, chord_low, chord_high
    sub     chord_low, sum0
    sbc     chord_high, sum1
    clr     zero
    ADD_HIGH_BYTE chord_high, u_low, sum0, sum1, sum2
    ADD_HIGH_BYTE chord_low, u_high, sum0, sum1, sum2
    ADD_PRODUCT chord_high, u_high, sum0, sum1, sum2
    .rept 8 - \bits
    lsl     sum0
    rol     sum1
    rol     sum2
    .endr
.endm
