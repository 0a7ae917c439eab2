; 1.15 sines of turns, correctly rounded: 128 parabolas to a quadrant.
;
;     place = (phase & 0x4000 ? -phase : phase) & 0x7fff;     0 to 0x4000 within the quadrant
;     segment = place >> 7, u = (place << 1) & 0xff;          u is 0.8 of a segment
;     secant = slope - (2 * bend * u >> 8);                   1.15 LSB for each unit of u
;     size = start + (2 * secant * u >> 8) >> 8;              start is in 16.8 LSB
;     return phase & 0x8000 ? -size : min(size, 0x7fff);
;
; The generator searches for coefficients that make all of a segment's results right. The table has
; each start complemented: the sum then runs downward, and SBCI carries with no register of zeros.
;
; For phase 0x1555, nearly 30 degrees: segment 42 has start 0x3f17cb, slope 44783 and bend 78. With
; u = 170 the secant is 44680, and 0x3f17cb + 59340 gives 16383, for a true 16383.09.
#include "arithmetic/word.inc"
#include "lookup.inc"

#define u r22
#define segment r23
#define entry_size r21
#define sum_fraction r20
#define out_low r24
#define out_high r25
#define secant_low r18
#define secant_high r19
#define bend r21

; Returns the sine of r25:r24, of which a turn is 2^turn_bits, plus so many quadrants.
.macro SINE_OF_TURNS turn_bits, quadrants
    .if \quadrants
    subi    r25, -(\quadrants << (\turn_bits - 10))
    .endif
    bst     r25, \turn_bits - 9
    movw    u, r24
    .rept 17 - \turn_bits
    lsl     u
    rol     segment
    .endr
    brpl    .Lrising
    NEGATE  u, segment
.Lrising:
    POINT_AT_ENTRY fixavr_sin15, segment, 6, entry_size
    READ    sum_fraction, out_low, out_high, secant_low, secant_high, bend

    ; secant -= 2 bend * u >> 8. FMUL leaves the 17th bit of its product in the carry.
    fmul    bend, u
    sbci    secant_high, 0
    sub     secant_low, r1
    sbci    secant_high, 0
    ; out = ~size. The generator sees to it that the first product never borrows from out_high.
    fmul    secant_low, u
    sbci    out_low, 0
    sub     sum_fraction, r1
    sbci    out_low, 0
    fmul    secant_high, u
    sbci    out_high, 0
    sub     sum_fraction, r0
    sbc     out_low, r1
    sbci    out_high, 0
    clr     r1

    brts    .Lnegative
    com     out_low
    com     out_high
    brmi    .Lsaturate
    ret
.Lsaturate:
    sbiw    out_low, 1
    ret
.Lnegative:
    adiw    out_low, 1
    ret
.endm
