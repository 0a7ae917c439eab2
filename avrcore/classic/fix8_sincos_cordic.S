; fix8_sincos_cordic: the 8.8 sine and cosine of -90 to 90 degrees, by 12 steps of CORDIC.
;   in    angle = r25:r24, &sine = r23:r22, &cosine = r21:r20
;   out   the words of the Cornell page's SinCos for any angle: up to 6.8 LSB off within range
;   uses  r0, r18 to r27, Z, 4 bytes of stack
#include "routine.inc"

#define x_low r18
#define x_high r19
#define y_low r20
#define y_high r21
#define factor r22              // 256 >> step, so that MUL shifts
#define last_angle r22          // of steps 9 to 11
#define zero r23
#define left_low r24            // the angle left to turn, less 1 LSB: its sign is the direction
#define left_high r25
#define dy_low r26
#define dy_high r27

; With forward = add and back = sub, turns anticlockwise by the angle in r1:r0.
.macro TURN forward, forward_carry, back, back_carry
    \back           left_low, r0
    \back_carry     left_high, r1
    ; x -= y >> step
    mulsu           y_high, factor
    \back           x_low, r0
    \back_carry     x_high, r1
    mul             y_low, factor
    \back           x_low, r1
    \back_carry     x_high, zero
    \forward        y_low, dy_low
    \forward_carry  y_high, dy_high
    lsr             factor
    brne            .Lstep
.endm

; The same from step 9, where a shift leaves only -1 for a negative, which CP turns into a carry.
; x < 0 only where y is far from 0, so changing y first does not change its sign.
.macro NUDGE forward_carry, back, back_carry
    \back           left_low, last_angle
    \back_carry     left_high, zero
    cp              last_angle, x_high
    \back_carry     y_low, zero
    \back_carry     y_high, zero
    cp              last_angle, y_high
    \forward_carry  x_low, zero
    \forward_carry  x_high, zero
.endm

.macro STORE low, high
    pop     r31
    pop     r30
    st      Z, \low
    std     Z + 1, \high
.endm

ROUTINE fix8_sincos_cordic
    .irp pointer_byte, r20, r21, r22, r23
    push    \pointer_byte
    .endr
    ; Step 0 turns (0.607, 0) by 45 degrees.
    ldi     x_low, 155
    ldi     x_high, 0
    movw    y_low, x_low
    sbiw    left_low, 1
    brge    .Lupward
    ldi     y_low, lo8(-155)
    ldi     y_high, hi8(-155)
    subi    left_high, -2 * 45
.Lupward:
    subi    left_high, 45
    ldi     r30, lo8(fix8_cordic_angles)
    ldi     r31, hi8(fix8_cordic_angles)
    ldi     factor, 128
    clr     zero

.Lstep:
    ; dy = x >> step
    mulsu   x_high, factor
    movw    dy_low, r0
    mul     x_low, factor
    add     dy_low, r1
    adc     dy_high, zero
    lpm     r0, Z+
    lpm     r1, Z+
    sbrc    left_high, 7
    rjmp    .Lclockwise
    TURN    add, adc, sub, sbc
    rjmp    .Llast_steps
.Lclockwise:
    TURN    sub, sbc, add, adc

.Llast_steps:
    ldi     last_angle, 28      ; then 14 and 7, the first that is odd
.Lnudge:
    sbrc    left_high, 7
    rjmp    .Lnudge_clockwise
    NUDGE   adc, sub, sbc
    rjmp    .Lnudged
.Lnudge_clockwise:
    NUDGE   sbc, add, adc
.Lnudged:
    lsr     last_angle
    brcc    .Lnudge

    STORE   y_low, y_high
    STORE   x_low, x_high
    clr     r1
    ret
END fix8_sincos_cordic

; atan(2^-step) in degrees for steps 1 to 8, cut to 8.8. tests/avr/test_classic.c derives them.
TABLE fix8_cordic_angles
    .word   6800, 3593, 1824, 915, 458, 229, 114, 57
END fix8_cordic_angles
