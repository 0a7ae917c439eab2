; 8.8 sines of degrees. A segment of the staircase is one degree.
;
; Each quadrant has code of its own, which is quicker than folding the angle: it reads the table
; forwards (direction 1) or backwards (-1) from `origin`, the angle at which its function is 0.
#include "sine8.inc"

#define angle_low r24
#define angle_high r25

; Falls through for -90 <= angle < 0.
.macro BRANCH_BY_QUADRANT from_0, from_90, below_minus_90
    cpi     angle_high, 90
    brlo    \from_0
    brge    \from_90
    cpi     angle_high, -90
    brlt    \below_minus_90
.endm

; Z:angle_low = the position direction * (angle - origin), as a node's address and a fraction.
; The high byte of the angle counts as unsigned, so a negative quadrant's origin is 256 higher.
.macro POINT_AT_ANGLE origin, direction
    .if \direction > 0
    POINT_AT (fixavr_sind - (\origin)), angle_high
    .else
    neg     angle_low
    LOAD_Z  (fixavr_sind + (\origin))
    sbc     z_low, angle_high
    sbc     z_high, r1
    .endif
.endm

; Returns sign * sin(direction * (angle - origin)).
.macro QUADRANT origin, direction, sign, if_flat
    POINT_AT_ANGLE \origin, \direction
    CLIMB   fixavr_sind_steps, angle_low, level, \if_flat
    SIGNED_LEVEL \sign, out_high, out_low
    ret
.endm

; Returns sign * level from a flat segment, where a level of 0 means 256.
.macro RETURN_FLAT sign
    mov     out_low, level
    .if \sign > 0
    ldi     out_high, 0
    cpi     out_low, 1
    rol     out_high
    .else
    ldi     out_high, -1
    neg     out_low
    .endif
    ret
.endm
