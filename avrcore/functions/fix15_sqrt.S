; fix15_sqrt: the 1.15 square root, correctly rounded. root.inc has the method.
;   in    a = r25:r24
;   out   r25:r24 = x = sqrt(32768 a), error in (-1/2, 1/2) LSB; 0 for a < 0
;   uses  r0, r19 to r23, r30, r31
#include "root.inc"

#define a_low r24
#define a_high r25
#define target r20              // starts as the low byte of a
#define partial r19

.macro RETURN_ROUNDED
    ; N = E^2 < 2^17 a, from byte 2 of each: they differ by under 2^19
    ori     root_low, 1
    lsl     target
    mul     root_low, root_low
    mov     partial, r1
    fmul    root_low, root_high
    add     partial, r0
    sbc     target, r1
    mul     root_high, root_high
    clr     r1
    cp      r0, target
    RETURN_HALF_ROOT
.endm

; Two tables span a factor of 4 each. Each serves again for a quarter of its inputs, whose roots
; are half as great. The ranges that take longest come first.
ROUTINE fix15_sqrt
    mov     target, a_low
    cpi     a_high, 2
    brsh    .Lfrom_512
    SHIFT_LEFT a_high, a_low, 5
    cpi     a_high, 16
    brlo    .Lbelow_128
    POINT_AT_NODE fixavr_sqrt15_fine, 16, 64, a_high
    INTERPOLATE a_high, a_low
    SHIFT_RIGHT root_high, root_low, 1
.Lround:
    RETURN_ROUNDED

.Lbelow_128:
    ; node a of the coarse table is 32x
    mov     a_high, target
    POINT_AT_NODE fixavr_sqrt15, 0, 128, a_high
    READ_NODE a_high
    SHIFT_RIGHT root_high, root_low, 4
    rjmp    .Lround

.Lfrom_512:
    cpi     a_high, 8
    brge    .Lfrom_2048
    brsh    .Lnegative
    SHIFT_LEFT a_high, a_low, 3
    POINT_AT_NODE fixavr_sqrt15_fine, 16, 64, a_high
    INTERPOLATE a_high, a_low
    rjmp    .Lround

.Lnegative:
    RETURN_WORD 0

.Lfrom_2048:
    cpi     a_high, 32
    brsh    .Lfrom_8192
    SHIFT_LEFT a_high, a_low, 2
    POINT_AT_NODE fixavr_sqrt15, 0, 128, a_high
    INTERPOLATE a_high, a_low, steep=1
    SHIFT_RIGHT root_high, root_low, 1
.Lround_upper:
    RETURN_ROUNDED

.Lfrom_8192:
    POINT_AT_NODE fixavr_sqrt15, 0, 128, a_high
    INTERPOLATE a_high, a_low, steep=1
    rjmp    .Lround_upper
END fix15_sqrt
