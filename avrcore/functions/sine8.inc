; 8.8 sines: a staircase over the first quadrant, and a sign.
#include "staircase.inc"

#define level r18
#define out_low r24
#define out_high r25

; high:low = sign * (level + C)
.macro SIGNED_LEVEL sign, high, low
    .if \sign > 0
    .ifnc \low, level
    mov     \low, level
    .endif
    ldi     \high, 0
    adc     \low, r1
    adc     \high, r1
    .else
    ldi     \low, 0
    sbc     \low, level
    sbc     \high, \high
    .endif
.endm

; Where CLIMB goes from a flat segment, to rejoin at `climbed`. The sine is flat only near its
; peak, so a level of 0 means 256.
.macro FLAT climbed
    dec     level
    sec
    rjmp    \climbed
.endm
