; fix8_atan2: the 8.8 angle of the point (x, y) in radians, correctly rounded.
;   in    y = r25:r24, x = r23:r22
;   out   r25:r24 = atan2(y, x), error in (-1/2, 1/2) LSB; 0 for (0, 0)
;   uses  r0, r18 to r23, r26, r27, r30, r31
;
; Within an octant the result changes at 201 thresholds of min/max, the ratio of |x| and |y|. Eight
; bits of the ratio leave one threshold in doubt, and an exact comparison with it decides.
;
;     j = x >= 0 ? (|y| < x ? 0 : 1) : (|y| > -x ? -1 : 2);
;     cell = 256 * min / max, rest = 128 * min % max;
;     level = cell - (lags[cell] + j + 1 >> 2);               the threshold in doubt
;     tangent = base + j * stride + (x < 0 ? bend : 0);       0.31 modulo 2^-7, from that entry
;     level += tangent * max < rest << 24;
;     angle = j > 0 ? 402 * j - level : level - 402 * j;
;     return y < 0 ? -angle : angle;
;
; A right angle is 402.124 LSB, so each octant has thresholds of its own: at level + 1/2 + 0.124 j.
; Their four tangents are evenly spaced in angle, and so lie on a parabola. They need not be exact:
; no ratio of two words lies in a gap around each, at least 2^-30 wide, and the generator finds a
; parabola through the four gaps. The chosen threshold always has the ratio's first seven bits,
; which is why those can be left out.
;
; For y = 3 and x = -5: j = 2, min = 768, max = 1280, cell = 153 and rest = 1024. The lag of 61
; points to level 137, whose tangent is 0x648e27. Times max that is 502.8 << 24, so the level is 138
; and the angle 804 - 138 = 666, for a true 665.90.
#include "octants.inc"

#define level_low r18
#define level_high r19
#define tangent0 r21
#define tangent1 r26
#define tangent2 r27
#define product1 r30            // the bytes of tangent * max that lie below the rest
#define product2 r31

#define RIGHT_ANGLE 402
#define ENTRY_SIZE 8

; level -= 402 j. Its high byte starts as the octant, j + 1, which comes off too. Where the angle
; runs against the level, the sign changes.
.macro LEVEL_IN_OCTANT j
    subi    level_low, lo8(RIGHT_ANGLE * \j)
    sbci    level_high, hi8(RIGHT_ANGLE * \j + 256 * (\j + 1))
    .if \j > 0
    com     sign
    .endif
.endm

SECTION fix8_atan2
.Ldiagonal:
    sbiw    rest_low, 0
    breq    .Lon_diagonal
    ldi     out_low, lo8(RIGHT_ANGLE / 2)
    ldi     out_high, hi8(RIGHT_ANGLE / 2)
    brtc    .Lon_diagonal
    ldi     out_low, lo8(3 * RIGHT_ANGLE / 2)
    ldi     out_high, hi8(3 * RIGHT_ANGLE / 2)
.Lon_diagonal:
    rjmp    .Lapply_sign

ENTRY fix8_atan2
    FOLD_TO_OCTANT .Ldiagonal
    DIVIDE_BY_MAX
    ; cell += 2 rest >= max
    movw    z_low, rest_low
    lsl     z_low
    rol     z_high
    cp      z_low, max_low
    cpc     z_high, max_high
    sbci    cell, -1

    POINT_AT fixavr_atan2_lags, cell
    lpm     r0, Z
    add     r0, octant
    lsr     r0
    lsr     r0
    sub     level_low, r0
    POINT_AT_ENTRY fixavr_atan2, level_low, ENTRY_SIZE, z_low

    ; tangent = j * stride, with the complement for -1
    READ    tangent0, tangent1, tangent2
    brts    .Lleft_half
    cpi     octant, 1
    breq    .Lj_0
    LEVEL_IN_OCTANT 1
    rjmp    .Ladd_base
.Lj_0:
    clr     tangent0
    clr     tangent1
    clr     tangent2
    LEVEL_IN_OCTANT 0
    rjmp    .Ladd_base
.Lj_2:
    lsl     tangent0
    rol     tangent1
    rol     tangent2
    LEVEL_IN_OCTANT 2
    rjmp    .Ladd_base
.Lleft_half:
    sbrc    octant, 0
    rjmp    .Lj_2
    com     tangent0
    com     tangent1
    com     tangent2
    LEVEL_IN_OCTANT -1
.Ladd_base:
    READ    r0
    add     tangent0, r0
    READ    r0
    adc     tangent1, r0
    READ    r0
    adc     tangent2, r0
    brtc    .Lcompare
    ; The table has the two low bytes of -bend.
    READ    r0, r1
    sub     tangent0, r0
    sbc     tangent1, r1
    sbci    tangent2, -1

.Lcompare:
    ; rest -= tangent * max >> 24, but for the top product
    mul     max_low, tangent1
    movw    product1, r0
    mul     max_low, tangent0
    add     product1, r1
    clr     r1
    adc     product2, r1
    mul     max_high, tangent0
    add     product1, r0
    adc     product2, r1
    sbci    rest_low, 0
    sbci    rest_high, 0
    mul     max_low, tangent2
    add     product2, r0
    sbc     rest_low, r1
    sbci    rest_high, 0
    mul     max_high, tangent1
    add     product2, r0
    sbc     rest_low, r1
    sbci    rest_high, 0
    ; out = level + (the top product < rest)
    mul     max_high, tangent2
    cp      r0, rest_low
    cpc     r1, rest_high
    movw    out_low, level_low
    brge    .Lbelow_threshold
    adiw    out_low, 1
.Lbelow_threshold:
    clr     r1
.Lapply_sign:
    sbrs    sign, 7
    ret
    NEGATE  out_low, out_high
    ret
END fix8_atan2
