; 4.12 sines: a parabola for each 256 words of |angle| + offset, and no reduction of the angle.
;
; With u the place in the segment, counted in the direction in which the function rises,
;     secant = slope - (bend * u >> 8) - (start_high * u >> 1)
;     result = start + (secant * u >> 8) >> 8
; A sine's second derivative is minus itself, so its own high byte gives most of the curvature and
; `bend` the rest. The generator searches for coefficients that make all 256 results right.
;
; The secant is unsigned, so no segment may hold both sides of a trough. There is one trough below
; 8 radians, and the offset brings it to the end of a segment.
#include "layout.h"
#include "lookup.inc"

#define u r22
#define segment r23
#define entry_size r21
#define start_fraction r20
#define start_low r24
#define start_high r23
#define secant_low r18
#define secant_high r19
#define bend r21                // odd where the function falls
#define zero r25
#define out_low r24
#define out_high r25

#define ENTRY_SIZE 6

; out = the function of |angle|, for an angle of the given sign in r25:r24
.macro PARABOLA table, offset, sign
    movw    u, r24
    .if \sign > 0
    ; segment:u = angle + offset
    subi    u, lo8(-\offset)
    sbci    segment, hi8(-\offset)
    ldi     entry_size, ENTRY_SIZE
    mul     entry_size, segment
    POINT_AT_PRODUCT \table
    .else
    ; segment:u = ~(|angle| + offset), so both count backwards
    subi    u, \offset + 1
    sbci    segment, 0
    ldi     entry_size, -ENTRY_SIZE
    mulsu   entry_size, segment
    POINT_AT_PRODUCT (\table + 255 * ENTRY_SIZE)
    .endif
    .irp coefficient, start_fraction, start_low, start_high, secant_low, secant_high, bend
    lpm     \coefficient, Z+
    .endr
    .if \sign > 0
    sbrc    bend, 0
    .else
    sbrs    bend, 0
    .endif
    com     u

    ; secant -= (bend * u >> 8) + (start_high * u >> 1)
    mul     bend, u
    sub     secant_low, r1
    sbci    secant_high, 0
    mulsu   start_high, u
    asr     r1
    ror     r0
    sub     secant_low, r0
    sbc     secant_high, r1
    ; out = start + (secant * u >> 8) >> 8
    clr     zero
    mul     secant_low, u
    add     start_fraction, r1
    adc     start_low, zero
    adc     start_high, zero
    mul     secant_high, u
    add     start_fraction, r0
    adc     out_low, r1
    adc     out_high, start_high
    clr     r1
.endm
