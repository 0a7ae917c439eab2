; fix8_hypot: the 8.8 length of (a, b), correctly rounded, saturating. root.inc has the method.
;   in    a = r25:r24, b = r23:r22
;   out   r25:r24 = x = sqrt(a^2 + b^2), error in (-1/2, 1/2) LSB; 0x7fff if that is less
;   uses  r0, r18 to r23, r26, r27, r30, r31
;
; The square w = 4x^2 is exact. Its leading bits, shifted up in pairs, index a table whose node i is
; 4096 sqrt(i), and the root is shifted back down by half as much.
#include "root.inc"

#define a_low r20
#define a_high r21
#define b_low r22
#define b_high r23
#define w0 r26
#define w1 r27
#define w2 r18
#define w3 r19
#define zero r24
#define fraction r24
#define index r25
#define up r21
#define down r20
#define gap r20

; w += 2 * high * low << 8, where high is signed
.macro ADD_CROSS_PRODUCT high, low
    fmulsu  \high, \low
    sbc     w3, zero
    add     w1, r0
    adc     w2, r1
    adc     w3, zero
.endm

.macro SCALES pairs, unshifted
    ldi     up, 1 << (2 * \pairs)
    ldi     down, \unshifted >> \pairs
.endm

; index:fraction = top:next * 4^n, with the n from 0 to 3 that makes index >= 64, and r1 = 0.
; Also up = 4^n and down = unshifted / 2^n.
.macro NORMALISE top, next, unshifted
    cpi     \top, 16
    brlo    .Lbelow_16\@
    .if \unshifted < 256
    SCALES  0, \unshifted
    cpi     \top, 64
    brsh    .Lshift\@
    .endif
    SCALES  1, \unshifted
    rjmp    .Lshift\@
.Lbelow_16\@:
    SCALES  2, \unshifted
    cpi     \top, 4
    brsh    .Lshift\@
    SCALES  3, \unshifted
.Lshift\@:
    mul     \next, up
    movw    fraction, r0
    mul     \top, up
    or      index, r0
.endm

; Two ranges come before the entry, within reach of its branches.
SECTION fix8_hypot
.Lfrom_16384:
    ; x > 32767.499 if w >= 0xfffe0000
    clr     r1
    cpi     w2, 0xfe
    ldi     index, 0xff
    cpc     w3, index
    brsh    .Lsaturate
    ; The root is not scaled down, so w1 matters. It adds w1 / 256 where it should add from half
    ; of that to all of it, which the nodes allow for.
    mov     index, w3
    POINT_AT_NODE fixavr_hypot, 64, 256, index
    INTERPOLATE index, w2, nudge=w1
    rjmp    .Lround
.Lsaturate:
    clr     r1
    RETURN_WORD 0x7fff

ENTRY fix8_hypot
    movw    a_low, r24
    clr     zero
    ; w = a^2 + b^2, where a^2 = (a_high^2 << 16) + (2 a_high a_low << 8) + a_low^2
    muls    a_high, a_high
    movw    w2, r0
    muls    b_high, b_high
    add     w2, r0
    adc     w3, r1
    mul     a_low, a_low
    movw    w0, r0
    mul     b_low, b_low
    add     w0, r0
    adc     w1, r1
    adc     w2, zero            ; no carry: a sum of two squares is never 3 mod 4
    ADD_CROSS_PRODUCT a_high, a_low
    ADD_CROSS_PRODUCT b_high, b_low
    ; w *= 4
    cpi     w3, 64
    brsh    .Lsaturate
    .rept 2
    lsl     w0
    rol     w1
    rol     w2
    rol     w3
    .endr
    breq    .Lbelow_2048
    cpi     w3, 64
    brsh    .Lfrom_16384

    NORMALISE w3, w2, 256
    mul     w1, up
    or      fraction, r1
    clr     r1
.Linterpolate:
    POINT_AT_NODE fixavr_hypot, 64, 256, index
    INTERPOLATE index, fraction
    ; root = root * down / 256
    mul     root_low, down
    mov     slope, r1
    mul     root_high, down
    movw    root_low, r0
    or      root_low, slope
.Lround:
    ; N = w < E^2, from the low three bytes of each: they differ by under 2^19
    ori     root_low, 1
    mul     root_low, root_low
    sub     w0, r0
    sbc     w1, r1
    sbci    w2, 0
    fmul    root_low, root_high
    sub     w1, r0
    sbc     w2, r1
    mul     root_high, root_high
    clr     r1
    cp      w2, r0
    RETURN_HALF_ROOT down_if=mi

.Lbelow_2048:
    tst     w2
    breq    .Lbelow_128
    NORMALISE w2, w1, 16
    rjmp    .Linterpolate

.Lbelow_128:
    tst     w1
    breq    .Lbelow_8
    ; root = the node's high byte * 2 down / 256, which is near enough
    NORMALISE w1, w0, 128
    POINT_AT_NODE (fixavr_hypot + 1), 64, 256, index
    lpm     root_low, Z
    add     root_low, index
    fmul    root_low, down
    mov     root_low, r1
    clr     root_high
    rjmp    .Lround

.Lbelow_8:
    ; out = how many of the odd squares 1, 9, 25... are below w
    clr     r1
    clr     out_low
    clr     out_high
    clr     gap
    subi    w0, 1
    brcs    .Lcounted
.Lcount:
    inc     out_low
    subi    gap, -8
    sub     w0, gap
    brcc    .Lcount
.Lcounted:
    ret
END fix8_hypot
