; fix8_sqrt_bitwise: the 8.8 square root: the whole part, then the fraction bit by bit.
;   in    a = r25:r24
;   out   r25:r24 = sqrt(a), error in (-1, 0] LSB; 0 for a <= 0
;   uses  r0, r18, r19, r22, r23
#include "routine.inc"

#define root r18                // 4.4: the first eight bits
#define sixteen r19
#define rest_low r22
#define rest_high r23
#define a_low r24
#define a_high r25
#define out_low r24
#define out_high r25

; `root` has `bit` set on trial. Keeps it if root^2 <= a, and sets the next.
.macro TRY_SQUARE bit
    mul     root, root
    .if \bit < 0x10             ; the square of a whole number has no low byte
    cp      a_low, r0
    cpc     a_high, r1
    .else
    cp      a_high, r1
    .endif
    .if \bit > 1
    brsh    .Lkeep\@
    subi    root, \bit
.Lkeep\@:
    subi    root, -\bit / 2
    .else
    sbci    root, 0
    .endif
.endm

; With r the root so far, rest = (256 a - r^2) / (2 bit) and out = r + bit / 2, rounded up.
; The bit belongs to the root if rest >= out.
.macro TRY_REST bit
    cp      rest_low, out_low
    cpc     rest_high, out_high
    .if \bit > 1
    brlo    .Lnext\@
    sub     rest_low, out_low
    sbc     rest_high, out_high
    ori     out_low, \bit
.Lnext\@:
    .if \bit > 2
    subi    out_low, \bit / 4
    .endif
    lsl     rest_low
    rol     rest_high
    .else
    sbci    out_low, 0
    .endif
.endm

ROUTINE fix8_sqrt_bitwise
    ; The whole part is 8 to 11, 4 to 7 or 0 to 3.
    ldi     root, 10 << 4
    cpi     a_high, 8 * 8
    brge    .Lranged
    ldi     root, 6 << 4
    cpi     a_high, 4 * 4
    brge    .Lranged
    ldi     root, 2 << 4
    brlo    .Lranged
    clr     a_low               ; it was negative
    clr     a_high
.Lranged:
    .irp bit, 0x20, 0x10, 8, 4, 2, 1
    TRY_SQUARE \bit
    .endr

    ; rest = 16 (a - root^2), where a - root^2 has 9 bits
    mul     root, root
    sub     a_low, r0
    sbc     a_high, r1
    ldi     sixteen, 16
    mul     a_low, sixteen
    movw    rest_low, r0
    swap    a_high
    or      rest_high, a_high
    mul     root, sixteen
    movw    out_low, r0
    ori     out_low, 4
    .irp bit, 8, 4, 2, 1
    TRY_REST \bit
    .endr
    clr     r1
    ret
END fix8_sqrt_bitwise
