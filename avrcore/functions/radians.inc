; 8.8 sines of radians. A quadrant is 2^16 positions of a staircase.
;
; A word is 162.97466 positions, for which 163 - 13/512 stands in. The error moves an input by more
; than a position, but never past another input, and the generator puts each step between the right
; two.
#include "sine8.inc"

#define angle_low r24
#define angle_high r23
#define factor r22
#define fraction r20
#define index r21
#define quadrant r19

; Returns sin(quadrants * pi/2 - angle).
.macro SINE_OF_RADIANS table, quadrants
    ; quadrant:index:fraction = 13 angle >> 9
    mov     angle_high, r25
    ldi     factor, 13
    mulsu   angle_high, factor
    sbc     quadrant, quadrant
    movw    fraction, r0
    mul     angle_low, factor
    add     fraction, r1
    clr     r1
    adc     index, r1
    asr     index
    ror     fraction
    ; quadrant:index:fraction += (quadrants << 16) - 163 angle
    ldi     factor, 163
    mul     angle_low, factor
    sub     fraction, r0
    sbc     index, r1
    sbci    quadrant, -\quadrants
    mulsu   angle_high, factor
    sub     index, r0
    sbc     quadrant, r1

    ; An odd quadrant runs backwards.
    sbrc    quadrant, 0
    com     fraction
    sbrc    quadrant, 0
    com     index
    ; Z = table + index
    mov     z_low, index
    ldi     z_high, 0
    subi    z_low, lo8(-(\table))
    sbci    z_high, hi8(-(\table))
    CLIMB   \table\()_steps, fraction, level, .Lflat
.Lclimbed:
    sbrc    quadrant, 1
    rjmp    .Lnegative
    SIGNED_LEVEL 1, out_high, out_low
    ret
.Lnegative:
    SIGNED_LEVEL -1, out_high, out_low
    ret
.Lflat:
    clr     r1
    FLAT    .Lclimbed
.endm
