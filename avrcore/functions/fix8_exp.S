; fix8_exp: the 8.8 power of e, correctly rounded, saturating.
;   in    a = r25:r24
;   out   r25:r24 = e^a, error in (-1/2, 1/2) LSB; 0x7fff for a >= 4.85546875
;   uses  r0, r21 to r23, r30, r31
;
; Only 2,840 words give neither 0 nor overflow. Where the result rises by about 1 a word or more,
; each 16 words have a line, and each word 4 bits that say how far below the line its result lies.
; Below that the function is a staircase.
#include "layout.h"
#include "staircase.inc"

#define a_low r24
#define a_high r25
#define line r24
#define u r22
#define factor r21
#define deficit r21
#define fraction r22
#define index r23
#define out_low r24
#define out_high r25

#define LINE_SIZE 11

ROUTINE fix8_exp
    adiw    a_low, -EXP_LINES
    brlt    .Lstaircase
    cpi     a_high, hi8(EXP_END - EXP_LINES)
    brsh    .Lsaturate

    ; u = a mod 256, line = a / 16
    mov     u, a_low
    andi    line, 0xf0
    or      line, a_high
    swap    line
    ldi     factor, LINE_SIZE
    mul     line, factor
    POINT_AT_PRODUCT fixavr_exp_lines
    ; out = intercept + slope * u
    lpm     out_low, Z+
    lpm     out_high, Z+
    lpm     factor, Z+
    mul     factor, u
    add     out_low, r0
    adc     out_high, r1
    clr     r1
    ; deficit = a nibble of byte u mod 8, chosen by bit 3 of u
    mov     index, u
    andi    index, 7
    add     z_low, index
    adc     z_high, r1
    lpm     deficit, Z
    sbrc    u, 3
    swap    deficit
    andi    deficit, 0x0f
    ; out -= deficit + (u < 255): the last line bends by 16, which is 1 too many for a nibble
    cpi     u, 255
    sbc     out_low, deficit
    sbc     out_high, r1
    ret

.Lsaturate:
    RETURN_WORD 0x7fff

.Lstaircase:
    subi    a_low, lo8(EXP_LOWEST - EXP_LINES)
    sbci    a_high, hi8(EXP_LOWEST - EXP_LINES)
    brlt    .Lzero
    ; r0:fraction = 8 a, and r1 = 0
    ldi     factor, 8
    mul     a_low, factor
    movw    fraction, r0
    mul     a_high, factor
    or      r0, index
    POINT_AT_PRODUCT fixavr_exp
    CLIMB   fixavr_exp_steps, fraction, out_low, .Lhave_low
    adc     out_low, r1
.Lhave_low:
    clr     out_high
    ret

.Lzero:
    clr     out_low
    rjmp    .Lhave_low
END fix8_exp
