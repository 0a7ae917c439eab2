; Rising functions with at most 257 values, looked up exactly.
;
; A position is index:fraction, a byte each. The table has the function's value at the start of each
; segment of 256 positions (its nodes), and for each value k the last fraction at which the function
; is still k (its steps). The steps within a segment are spaced evenly enough that interpolating
; between the nodes finds the one nearest the position. One comparison then settles the result.
#include "lookup.inc"

; With Z at the segment's node: level + C = the function at `fraction`. Leaves r1 = 0.
; A segment with no step goes to `if_flat` instead, with C = 0 and level = the function mod 256.
.macro CLIMB steps, fraction, level, if_flat
    ; r0 = the number of steps in the segment
    lpm     \level, Z+
    lpm     r0, Z
    sub     r0, \level
    .ifnb \if_flat
    breq    \if_flat
    .endif
    ; level += r0 * fraction / 256
    mul     r0, \fraction
    add     \level, r1
    clr     r1
    ; C = fraction > steps[level]
    POINT_AT \steps, \level
    lpm     r0, Z
    cp      r0, \fraction
.endm
