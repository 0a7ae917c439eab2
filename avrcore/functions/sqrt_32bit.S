; P_sqrt for 32-bit formats of 0, 8 or 16 fraction bits: the square root, correctly rounded.
;   in    a = r25:r22
;   out   r25:r22 = x = sqrt(a << N), error in (-1/2, 1/2) LSB; 0 for a < 0
;   uses  r0, r18 to r21, r26, r27, r30, r31, T, and with N = 0 a byte of stack
;
; A table of 1 / sqrt gives a first root by one product, and then spares Newton's step its division:
;
;     M = a << 2 * j;                          // from 2^30 up to 2^32
;     Y = 2 * chord(nodes, M >> 16);           // 16 bits, at most 6 below 2^31 / sqrt(M)
;     r = (M >> 16) * Y >> 15;                 // 16.0, a little below sqrt(M)
;     E = (r << 8) + ((M - r * r) * Y >> 24);  // 16.8: sqrt(M), low by under 1.5 of its last bit
;     e = E >> (j + (16 - N) / 2);             // the result, or one less
;     return e + (e * e + e < a << N);         // that is, e + 1/2 < x
;
; In 16.16, 2 is a = 0x20000. So j = 7, M = 2^31, Y = 46338 and r = 46338. M - r^2 = 273404 makes
; E = 0xb504f3, and e = 92681. 92681 * 92682 is less than 2^33, so the root is 92682, or 1.414215.
#include "lookup.inc"

#define N FRACTION_BITS

#if N != 0 && N != 8 && N != 16
#error "E has 24 bits, and the last comparison works in whole bytes"
#endif

#define a0 r22          /* a0 and a1 stay for the last comparison */
#define a1 r23
#define a2 r24
#define a3 r25
#define power r30       /* 4^j, but for whole bytes */
#define unshift r26     /* 2^(8 - j % 8) in a byte. T is set if j >= 8. */
#define zero r27

#define m0 r18          /* M, and then M - r^2, which is below 2^21 */
#define m1 r19
#define m2 r20
#define m3 r21
#define y_low r24
#define y_high r25
#define r_low r30       /* r, and then the top of E */
#define r_high r31
#define guard r21       /* the byte below r, and then the byte below E */

#define e0 r18          /* the lowest byte of E, and then of e */
#define e1 r20
#define e2 r21
#define s0 r24          /* e^2 + e, modulo 2^32 */
#define s1 r25
#define s2 r30
#define s3 r31

#include "products.inc"

.macro LOAD_SHIFTS j
    ldi     power, 1 << (2 * (\j) % 8)
    ldi     unshift, lo8(256 >> ((\j) % 8))
.endm

; Sets power, unshift and T from `top`, the highest byte of a that is not 0. j is `least` to
; `least` + 3.
.macro CHOOSE_SHIFTS top, least
  .if \least >= 8
    set
  .else
    clt
  .endif
    cpi     \top, 16
    brlo    .Lbelow_16\@
    LOAD_SHIFTS \least
    cpi     \top, 64
    brsh    .Lchosen\@
    LOAD_SHIFTS \least+1
    rjmp    .Lchosen\@
.Lbelow_16\@:
    LOAD_SHIFTS \least+2
    cpi     \top, 4
    brsh    .Lchosen\@
    LOAD_SHIFTS \least+3
.Lchosen\@:
.endm

; m3:m2 = high:low * power, which fits. Uses r1:r0.
.macro SCALE_TOP_WORD low, high
    mul     \low, power
    movw    m2, r0
    mul     \high, power
    or      m3, r0
.endm

ROUTINE NAME
    cpse    a3, r1
    rjmp    .Lfour_bytes
    cpse    a2, r1
    rjmp    .Lthree_bytes
    cpse    a1, r1
    rjmp    .Ltwo_bytes
    cpse    a0, r1
    rjmp    .Lone_byte
#if SIGNED
.Lnegative:
    clr     a0
    clr     a1
    movw    a2, a0
#endif
    ret

.Lone_byte:
    CHOOSE_SHIFTS a0, 12
    mul     a0, power
    mov     m3, r0
    clr     m2
    clr     m1
    clr     m0
    rjmp    .Lnormal

.Ltwo_bytes:
    CHOOSE_SHIFTS a1, 8
    SCALE_TOP_WORD a0, a1
    clr     m1
    clr     m0
    rjmp    .Lnormal

.Lthree_bytes:
    CHOOSE_SHIFTS a2, 4
    SCALE_TOP_WORD a1, a2
    mul     a0, power
    or      m2, r1
    mov     m1, r0
    clr     m0
    rjmp    .Lnormal

.Lfour_bytes:
#if SIGNED
    sbrc    a3, 7
    rjmp    .Lnegative
#endif
    CHOOSE_SHIFTS a3, 0
    SCALE_TOP_WORD a2, a3
    mul     a0, power
    movw    m0, r0
    mul     a1, power
    or      m1, r0
    or      m2, r1

.Lnormal:
#if N == 0
    push    a2
#endif
    ; Y = 2 * (node - (node - next node) * m2 / 256), for node m3
    clr     zero
    POINT_AT_ENTRY fixavr_inverse_root-2*64, m3, 2, z_low
    READ    y_low, y_high, r0
    sub     r0, y_low
    neg     r0
    SUB_HIGH_BYTE r0, m2, y_low, y_high
    lsl     y_low
    rol     y_high

    ; r = m3:m2 * Y >> 15, without the product of the low bytes
    mul     m3, y_high
    movw    r_low, r0
    mul     m3, y_low
    mov     guard, r0
    add     r_low, r1
    adc     r_high, zero
    ADD_PRODUCT m2, y_high, guard, r_low, r_high
    lsl     guard
    rol     r_low
    rol     r_high

    ; M -= r^2, modulo 2^24. The cross product counts twice.
    SUB_PRODUCT r_low, r_low, m0, m1, m2
    SUB_PRODUCT r_low, r_high, m1, m2
    sub     m1, r0
    sbc     m2, r1
    SUB_PRODUCT r_high, r_high, m2

    ; E = r_high:r_low:e0 = (r << 8) + (M * Y >> 24)
#if N == 16
    mul     m0, y_high
    mov     guard, r1
    clr     e0
    ADD_HIGH_BYTE m1, y_low, guard, e0
    ADD_PRODUCT m1, y_high, guard, e0
#else
    ; The lowest bits of E are shifted out, and can do without the smallest products.
    mul     m1, y_high
    mov     guard, r0
    mov     e0, r1
#endif
    ADD_PRODUCT m2, y_low, guard, e0, r_low, r_high
    ADD_PRODUCT m2, y_high, e0, r_low, r_high

    ; e = E >> (j + (16 - N) / 2)
    brtc    .Lbyte_shifted
    mov     e0, r_low
    mov     r_low, r_high
    clr     r_high
.Lbyte_shifted:
    movw    e1, r_low
    tst     unshift
    breq    .Lbits_shifted
    mul     e0, unshift
    mov     e0, r1
    mul     r_high, unshift
    movw    e1, r0
    mul     r_low, unshift
    or      e0, r0
    or      e1, r1
.Lbits_shifted:
#if N == 0
    mov     e0, e1
    mov     e1, e2
    clr     e2
#elif N == 8
  .rept 4
    lsr     e2
    ror     e1
    ror     e0
  .endr
#endif

    ; s = e^2 + e. It is within 2 e of a << N, so the bytes that the two have here tell which is the
    ; greater: four with N = 16, and else three.
    mul     e0, e0
    movw    s0, r0
    mul     e1, e1
    movw    s2, r0
    add     s0, e0
    adc     s1, e1
    adc     s2, e2
#if N == 16
    adc     s3, zero
    fmul    e0, e1
    adc     s3, zero
    add     s1, r0
    adc     s2, r1
    adc     s3, zero
    fmul    e0, e2
    add     s2, r0
    adc     s3, r1
    fmul    e1, e2
    add     s3, r0
    clr     r1
    cp      s2, a0
    cpc     s3, a1
#else
    fmul    e0, e1
    add     s1, r0
    adc     s2, r1
#if N == 8
    fmul    e0, e2
    add     s2, r0
    clr     r1
    cp      s1, a0
    cpc     s2, a1
#else
    clr     r1
    pop     r0
    cp      s0, a0
    cpc     s1, a1
    cpc     s2, r0
#endif
#endif

    mov     a0, e0
    mov     a1, e1
    mov     a2, e2
    ldi     a3, 0
    brpl    .Lreturn
    subi    a0, -1
    sbci    a1, -1
    sbci    a2, -1
#if N == 16 && !SIGNED
    sbci    a3, -1
#endif
.Lreturn:
    ret
END NAME
