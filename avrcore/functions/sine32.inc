; 16.16 sines, less than 1 LSB off: a 24-bit phase, and 64 parabolas to a quadrant.
;
;     phase = angle * turns_per_unit + quadrants / 4;         0.24 turns: whole turns fall off
;     place = (phase & 0x400000 ? ~phase : phase) & 0x3fffff;
;     segment = place >> 16, u = place & 0xffff;              u is 0.16 of a segment
;     secant = slope - ((start >> 16) * (u >> 8) >> 8);       in units of 20/256 LSB
;     rise = secant * u >> 16;                                the same, less the lowest product
;     size = start + 20 * rise >> 8;                          start is in 16.8 LSB, with the half
;     return phase & 0x800000 ? -size : size;
;
; A sine's second derivative is minus itself, so the table needs no bend (see SINE32_RISE_UNIT).
; The phase is less than 3 units off, which is 0.08 LSB. The parabola adds less than 0.3 LSB and
; the rounding 1/2, so a true value that is a word comes out exactly.
;
; For 1 radian the phase is 0x28be5f. Segment 40 has start 0xd4dbcc and slope 11438, so the secant
; is 11281 and the rise 8388. That gives 55147, for a true 55146.64.
#define zero r18
#include "arithmetic/word.inc"
#include "layout.h"
#include "lookup.inc"
#include "products.inc"

#define angle0 r22
#define angle1 r23
#define angle2 r24
#define angle3 r25
#define phase0 r20
#define phase1 r21
#define phase2 r19

; The sums below take the angle as unsigned, with 2^31 words added. Each starts from the phase of
; -2^31 words, moved by the mean of what its products lose.
.macro START_PHASE phase, quadrants
    subi    angle3, 0x80
    ldi     phase0, lo8(\phase)
    ldi     phase1, hi8(\phase)
    ldi     phase2, hlo8(\phase + (\quadrants << 22))
    clr     zero
.endm

#define digit4 r26
#define digit3 r27
#define digit2 r30
#define digit1 r31
#define digit0 r26

; 2^40 / 2 pi has the signed digits 41, -66, 97, -36, -108 in base 256. They are so small that few
; products can carry.
.macro PHASE_OF_RADIANS quadrants
    START_PHASE 0xcf9234, \quadrants
    ldi     digit3, 66
    ldi     digit2, 97
    ldi     digit1, 36
    ldi     digit0, 108
    SUB_HIGH_BYTE angle2, digit1, phase0
    ADD_HIGH_BYTE angle1, digit2, phase0
    SUB_HIGH_BYTE angle0, digit3, phase0, phase1
    SUB_HIGH_BYTE angle3, digit0, phase0, phase1
    ldi     digit4, 41
    SUB_PRODUCT angle3, digit1, phase0, phase1
    SUB_PRODUCT angle1, digit3, phase0, phase1
    ADD_PRODUCT angle0, digit4, phase0, phase1
    ADD_PRODUCT angle2, digit2, phase0, phase1, phase2
    ADD_PRODUCT angle3, digit2, phase1, phase2
    SUB_PRODUCT angle2, digit3, phase1, phase2
    ADD_PRODUCT angle1, digit4, phase1, phase2
    SUB_PRODUCT angle3, digit3, phase2
    ADD_PRODUCT angle2, digit4, phase2
.endm

; 2^40 / 360 is 0xb60b60b6, so digit3 serves as digit0 too.
.macro PHASE_OF_DEGREES quadrants
    START_PHASE 0xfa4fa7, \quadrants
    ldi     digit3, 0xb6
    ldi     digit2, 0x0b
    ldi     digit1, 0x60
    ADD_HIGH_BYTE angle1, digit2, phase0
    ADD_HIGH_BYTE angle0, digit3, phase0, phase1
    ADD_HIGH_BYTE angle2, digit1, phase0, phase1
    ADD_HIGH_BYTE angle3, digit3, phase0, phase1
    ADD_PRODUCT angle3, digit1, phase0, phase1
    ADD_PRODUCT angle2, digit2, phase0, phase1
    ADD_PRODUCT angle1, digit3, phase0, phase1, phase2
    ADD_PRODUCT angle3, digit2, phase1, phase2
    ADD_PRODUCT angle2, digit3, phase1, phase2
    ADD_PRODUCT angle3, digit3, phase2
.endm

#define u_low phase0
#define u_high phase1
#define segment phase2
#define factor r30
#define size_fraction r19
#define secant_low r26
#define secant_high r27
#define rise_low r24
#define rise_high r25
#define out0 r22
#define out1 r23
#define out2 r24
#define out3 r25

; Returns the sine of the phase.
.macro SINE_OF_PHASE
    bst     phase2, 7
    sbrs    phase2, 6
    rjmp    .Lrising
    com     u_low
    com     u_high
    com     segment
.Lrising:
    andi    segment, 0x3f
    POINT_AT_ENTRY fixavr_sine32, segment, 5, factor
    READ    size_fraction, out0, out1, secant_low, secant_high

    SUB_HIGH_BYTE out1, u_high, secant_low, secant_high
    mul     secant_high, u_high
    movw    rise_low, r0
    ADD_HIGH_BYTE secant_high, u_low, rise_low, rise_high
    ADD_HIGH_BYTE secant_low, u_high, rise_low, rise_high
    ; Only the last segment reaches 1, and its rise is below 256: the carry is bit 16 of the size.
    ldi     factor, SINE32_RISE_UNIT
    ADD_PRODUCT rise_high, factor, out0, out1
    ADD_PRODUCT rise_low, factor, size_fraction, out0, out1
    clr     r1
    sbc     out2, out2

    brtc    .Lpositive
    NEGATE  out0, out1
    sbci    out2, 0
    mov     out3, out2
    ret
.Lpositive:
    neg     out2
    clr     out3
    ret
.endm
