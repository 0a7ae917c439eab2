; fix8_atan2d: the 8.8 angle of the point (x, y) in degrees, correctly rounded, saturating.
;   in    y = r25:r24, x = r23:r22
;   out   r25:r24 = atan2(y, x), error in (-1/2, 1/2) LSB up to 128 degrees; 0 for (0, 0)
;   uses  r0, r18 to r23, r26, r27, r30, r31, and 5 bytes of stack
;
; An octant has 11520 rounding thresholds, too many for a table as in fix8_atan2. So the point is
; turned back, exactly, by the angle of q/128, and the angle that is left, under 115 LSB, is worked
; out in long arithmetic. K = 46080/pi is a radian in LSB.
;
;     q = 128 * min / max, rest = 128 * min % max;
;     run = 128 * max + q * min;                  the angle that is left has the tangent rest/run
;     whole, fraction = angles[q];                K atan(q/128) + 1/2, in 16.32
;     sum = K * rest + fraction * run;            32.16
;     steps = sum / run, sum %= run;              taking the tangent for the angle: maybe 1 too many
;     b = steps - fraction;                       7.16: the threshold that it may not have reached
;     curvature = rest / (3 K) * b^2;
;     level = whole + steps - (sum < curvature);
;
; The last test is rest/run < tan(b/K), by two terms of the cotangent's series. No bound on paper
; shows that this is enough, so the tests try the nearest point on each side of every threshold.
;
; For y = 3 and x = 5: q = 76, rest = 1024 and run = 222208, and the table has 7859.629. The sum,
; 15159507.7, is 68 steps and 49363.7, far above the curvature of 105.6. So the level is 7927, for a
; true 7926.72.
#define zero r28
#include "octants.inc"
#include "products.inc"

#define min_low r26
#define min_high r27
#define run0 r21
#define run1 r22
#define run2 r23
#define sum_fraction0 r26
#define sum_fraction1 r27
#define sum0 r18
#define sum1 r19                // the division leaves its remainder in sum3:sum2:sum1
#define sum2 r20
#define sum3 r28                // 0 whenever `zero` is needed
#define factor r29
#define steps r29
#define level_low r22
#define level_high r23

#define RIGHT_ANGLE (90 * 256)
#define ENTRY_SIZE 6

.macro DOUBLE_SUM
    lsl     sum0
    rol     sum1
    rol     sum2
    rol     sum3
.endm

.macro SUBTRACT_RUN
    sub     sum1, run0
    sbc     sum2, run1
    sbc     sum3, run2
.endm

.macro ADD_RUN
    add     sum1, run0
    adc     sum2, run1
    adc     sum3, run2
.endm

; sum = K * rest + fraction * run, where K is 0x394b.b834c8 and Z points at the fraction.
; The lowest bytes of both come first, so that no carry goes far.
.macro SUM_OF_PRODUCTS
    READ    factor
    mul     factor, run2
    movw    sum_fraction0, r0
    clr     sum0
    clr     sum1
    clr     sum2
    ADD_HIGH_BYTE factor, run1, sum_fraction0, sum_fraction1

    READ    factor
    ADD_HIGH_BYTE factor, run0, sum_fraction0, sum_fraction1
    ADD_PRODUCT factor, run1, sum_fraction0, sum_fraction1, sum0
    ADD_PRODUCT factor, run2, sum_fraction1, sum0
    ldi     factor, 0xc8
    ADD_HIGH_BYTE factor, rest_low, sum_fraction0, sum_fraction1, sum0
    ADD_PRODUCT factor, rest_high, sum_fraction0, sum_fraction1, sum0

    ldi     factor, 0x34
    ADD_PRODUCT factor, rest_low, sum_fraction0, sum_fraction1, sum0
    ADD_PRODUCT factor, rest_high, sum_fraction1, sum0
    READ    factor
    ADD_PRODUCT factor, run0, sum_fraction0, sum_fraction1, sum0
    ADD_PRODUCT factor, run1, sum_fraction1, sum0, sum1
    ADD_PRODUCT factor, run2, sum0, sum1

    ldi     factor, 0xb8
    ADD_PRODUCT factor, rest_low, sum_fraction1, sum0, sum1
    ADD_PRODUCT factor, rest_high, sum0, sum1
    READ    factor
    ADD_PRODUCT factor, run0, sum_fraction1, sum0, sum1
    ADD_PRODUCT factor, run1, sum0, sum1, sum2
    ADD_PRODUCT factor, run2, sum1, sum2

    ldi     factor, 0x4b
    ADD_PRODUCT factor, rest_low, sum0, sum1, sum2
    ADD_PRODUCT factor, rest_high, sum1, sum2
    ldi     factor, 0x39
    ADD_PRODUCT factor, rest_low, sum1, sum2
    ADD_PRODUCT factor, rest_high, sum2, sum3
.endm

#define scaled0 r21             // rest / 3 K, in 0.24
#define scaled1 r22
#define scaled2 r23
#define constant r18
#define b0 r24
#define b1 r25
#define b2 r29
#define square0 r30             // in 16.16
#define square1 r31
#define square2 r18
#define square3 r24

; sum -= curvature, for steps > 0. Z points past the entry.
.macro SUBTRACT_CURVATURE
    ; scaled = rest * 0x17d.45e3
    ldi     constant, 0x7d
    mul     constant, rest_low
    mov     scaled0, r0
    movw    scaled1, rest_low
    add     scaled1, r1
    adc     scaled2, zero
    ADD_PRODUCT constant, rest_high, scaled1, scaled2
    ldi     constant, 0x45
    ADD_PRODUCT constant, rest_high, scaled0, scaled1, scaled2
    ADD_HIGH_BYTE constant, rest_low, scaled0, scaled1, scaled2
    ldi     constant, 0xe3
    ADD_HIGH_BYTE constant, rest_high, scaled0, scaled1, scaled2

    ; b = steps - fraction, rounded down
    sbiw    z_low, ENTRY_SIZE - 2
    READ    b0, b1
    com     b0
    com     b1
    dec     b2

    ; square = b^2. Adding b2 makes up for the half unit that b lost on average.
    mul     b1, b1
    movw    square0, r0
    clr     square2
    add     square0, b2
    adc     square1, zero
    ADD_HIGH_BYTE b1, b0, square0, square1
    add     square0, r1
    ADD_CARRY square1, square2
    lsl     b2
    ADD_PRODUCT b2, b0, square0, square1, square2
    ADD_PRODUCT b2, b1, square1, square2
    lsr     b2
    clr     square3
    ADD_PRODUCT b2, b2, square2, square3

    SUB_HIGH_BYTE scaled0, square2, sum_fraction0, sum_fraction1, sum1, sum2
    SUB_HIGH_BYTE scaled1, square1, sum_fraction0, sum_fraction1, sum1, sum2
    SUB_HIGH_BYTE scaled2, square0, sum_fraction0, sum_fraction1, sum1, sum2
    SUB_PRODUCT scaled0, square3, sum_fraction0, sum_fraction1, sum1, sum2
    SUB_PRODUCT scaled1, square2, sum_fraction0, sum_fraction1, sum1, sum2
    SUB_PRODUCT scaled2, square1, sum_fraction0, sum_fraction1, sum1, sum2
    SUB_PRODUCT scaled1, square3, sum_fraction1, sum1, sum2
    SUB_PRODUCT scaled2, square2, sum_fraction1, sum1, sum2
    SUB_PRODUCT scaled2, square3, sum1, sum2
.endm

SECTION fix8_atan2d
.Ldiagonal:
    bst     sign, 7
    ldi     level_low, lo8(RIGHT_ANGLE / 2)
    ldi     level_high, hi8(RIGHT_ANGLE / 2)
    sbiw    rest_low, 0
    brne    .Lnot_origin
    ret
.Lnot_origin:
    rjmp    .Lunfold

ENTRY fix8_atan2d
    FOLD_TO_OCTANT .Ldiagonal
    bst     sign, 7
    push    r28
    push    r29
    push    octant
    movw    min_low, rest_low
    DIVIDE_BY_MAX

    ; run = (256 max + cell * min) / 2
    clr     zero
    mul     cell, min_low
    mov     run0, r0
    add     run1, r1
    adc     run2, zero
    ADD_PRODUCT cell, min_high, run1, run2
    lsr     run2
    ror     run1
    ror     run0

    POINT_AT_ENTRY fixavr_atan2d, cell, ENTRY_SIZE / 2, factor
    SUM_OF_PRODUCTS
    DOUBLE_SUM
    DIVIDE  steps, DOUBLE_SUM, SUBTRACT_RUN, ADD_RUN
    READ    level_low, level_high
    clr     r1
    lsr     steps
    breq    .Ldecided_early
    add     level_low, steps
    adc     level_high, r1
    ; The curvature comes to less than 2^14.
    cpi     sum2, hi8(1 << 14)
    cpc     sum3, r1
    brlo    .Lin_doubt
.Ldecided_early:
    rjmp    .Ldecided

.Lin_doubt:
    push    level_low
    push    level_high
    SUBTRACT_CURVATURE
    pop     level_high
    pop     level_low
    clr     r1
    lsl     sum2
    SUB_BORROW level_low, level_high
.Ldecided:
    pop     octant
    pop     r29
    pop     r28

.Lunfold:
    movw    out_low, level_low
    cpi     octant, 1
    breq    .Lapply_sign
    brlo    .Lfrom_right_angle
    cpi     octant, 3
    breq    .Lsaturate
    NEGATE  out_low, out_high
.Lfrom_right_angle:
    subi    out_high, hi8(-RIGHT_ANGLE)
    brmi    .Lsaturate
.Lapply_sign:
    brtc    .Lreturn
    NEGATE  out_low, out_high
.Lreturn:
    ret
.Lsaturate:
    brts    .Llowest
    RETURN_WORD 0x7fff
.Llowest:
    RETURN_WORD 0x8000
END fix8_atan2d
