; q16_16_exp: the 16.16 exponential, saturating.
;   in    a = r25:r22
;   out   r25:r22 = e^a, error in (-1, 1) LSB; 0x7fffffff where that is 32768 or more
;   uses  r0, r18 to r21, r26, r27, r30, r31
;
; With a step of ln 2 / 256, e^a = 2^(steps/256) * e^rest:
;
;     steps = a / step;                               rounded down; an estimate may be 1 too many
;     rest = a - steps * step;                        0.40, and below 2^-8, so 32 bits hold it
;     if (rest < 0) steps--, rest += step;
;     tail = rest * rest / 2;                         0.40
;     small = rest + tail + tail * rest / 3;          rounded to 0.32
;     whole = steps >> 8, index = steps & 0xff;
;
; power32.inc does the rest. Of the 2 units that its power may be off, the table takes 1/2, the
; rounding of `small` 1, and the series less than 1/4.
;
; For a = 1: 369 steps leave rest = 0x3a8b73cb, and small is 0x3a9226. With whole = 1 and
; index = 113 the power comes to 0x5bf0a8b1, and 0x15bf0a8b1 / 2^15 rounds to 178145, for a true
; 178145.32.
#include "power32.inc"

#define a0 r22
#define a1 r23
#define a2 r24                  // with OCTAVE_BIAS added
#define steps_fraction r18
#define steps_low r19
#define steps_high r20
#define factor r21
#define rest_fraction r27
#define tail0 r18
#define tail1 r30
#define tail2 r31
#define cube_low r20            // tail * rest
#define cube_high r21
#define third r18

; e^11 is beyond the format.
#define WHOLE_LIMIT 11
; steps_high is whole + STEPS_BIAS, so that it is never negative.
#define STEPS_BIAS 24
; (STEPS_BIAS - OCTAVE_BIAS / ln 2) * 2^16, and 98 for the most that the estimate's products lose.
#define STEPS_START 60187
; ln 2 / 256 is 0xb17217f7.d2 in 0.40.
#define STEP 0xb17217f8
; 256 * STEPS_BIAS steps modulo 2^32, and 120 to round `small`: the series supplies the other 8.
#define REST_START (0xb23f3bab + 120)

SECTION q16_16_exp
    OUT_OF_RANGE
ENTRY q16_16_exp
    adiw    a2, OCTAVE_BIAS
    cpi     a2, OCTAVE_BIAS + WHOLE_LIMIT
    cpc     r25, r1
    brsh    .Lfar_out_of_range

    ; steps = a * 0x1.7154 in 16.8, from 0 to 0.39 too high
    movw    steps_fraction, a0
    mov     steps_high, a2
    subi    steps_fraction, lo8(-STEPS_START)
    sbci    steps_low, hi8(-STEPS_START)
    sbci    steps_high, hlo8(-STEPS_START)
    ldi     factor, 0x71
    ADD_HIGH_BYTE a0, factor, steps_fraction, steps_low, steps_high
    ADD_PRODUCT a1, factor, steps_fraction, steps_low, steps_high
    ADD_PRODUCT a2, factor, steps_low, steps_high
    ldi     factor, 0x54
    ADD_PRODUCT a2, factor, steps_fraction, steps_low, steps_high

    ; small:rest_fraction = a - steps * step. All of a but its lowest byte falls off the top.
    ldi     small2, hhi8(REST_START)
    add     small2, a0
    ldi     small1, hlo8(REST_START)
    ldi     small0, hi8(REST_START)
    ldi     rest_fraction, lo8(REST_START)
    ldi     factor, 0xd2
    SUB_HIGH_BYTE steps_low, factor, rest_fraction, small0, small1, small2
    SUB_PRODUCT steps_high, factor, rest_fraction, small0, small1, small2
    ldi     factor, 0xf7
    SUB_PRODUCT steps_low, factor, rest_fraction, small0, small1, small2
    SUB_PRODUCT steps_high, factor, small0, small1, small2
    ldi     factor, 0x17
    SUB_PRODUCT steps_low, factor, small0, small1, small2
    SUB_PRODUCT steps_high, factor, small1, small2
    ldi     factor, 0x72
    SUB_PRODUCT steps_low, factor, small1, small2
    SUB_PRODUCT steps_high, factor, small2
    ldi     factor, 0xb1
    SUB_PRODUCT steps_low, factor, small2

    ; A rest that is more than a step has wrapped around from below 0.
    cpi     small2, hhi8(STEP + (1 << 24))
    brlo    .Lreduced
    subi    rest_fraction, lo8(-STEP)
    sbci    small0, hi8(-STEP)
    sbci    small1, hlo8(-STEP)
    sbci    small2, hhi8(-STEP)
    subi    steps_low, 1
    sbci    steps_high, 0
.Lreduced:
    mov     octave, steps_high
    subi    octave, STEPS_BIAS - OCTAVE_BIAS
    cpi     octave, OCTAVES
    brlo    .Lin_range
    clr     r1
    cpi     steps_high, STEPS_BIAS
    sbc     r25, r25
    rjmp    .Lout_of_range

.Lin_range:
    ; tail = rest^2 / 2
    mul     small2, small2
    movw    tail1, r0
    mul     small1, small1
    mov     tail0, r1
    lsr     tail2
    ror     tail1
    ror     tail0
    ADD_HIGH_BYTE small2, small0, tail0, tail1, tail2
    ADD_PRODUCT small2, small1, tail0, tail1, tail2
    ; small = rest + tail + cube * 86/256. The excess over 1/3 makes up for the products left out.
    mul     tail2, small2
    movw    cube_low, r0
    ADD_HIGH_BYTE tail1, small2, cube_low, cube_high
    add     rest_fraction, tail0
    adc     small0, tail1
    adc     small1, tail2
    adc     small2, zero
    ldi     third, 86
    ADD_HIGH_BYTE cube_low, third, rest_fraction, small0, small1, small2
    ADD_PRODUCT cube_high, third, rest_fraction, small0, small1, small2

    READ_POWER steps_low
    TIMES_ONE_PLUS_SMALL 9
    RETURN_SCALED
END q16_16_exp
