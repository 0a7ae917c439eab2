; fix8_sincosd: the 8.8 sine and cosine of degrees, correctly rounded. degrees.inc has the method.
;   in    angle = r25:r24, &sine = r23:r22, &cosine = r21:r20
;   out   the two words, each with error in (-1/2, 1/2) LSB
;   uses  r0, r18, r19, r24, r26, r27, r30, r31
;
; Across a quadrant one magnitude rises and the other falls. The falling one has the sign of the
; angle, so two quadrants share the code for it.
#include "degrees.inc"

#define sine r22
#define cosine r20
#define destination r26
#define spare r19

; *destination = sign * (level + C)
.macro STORE_LEVEL sign
    .if \sign > 0
    SIGNED_LEVEL 1, spare, level
    st      X+, level
    st      X, spare
    .else
    SIGNED_LEVEL -1, level, spare
    st      X+, spare
    st      X, level
    .endif
.endm

; *rising = sign * sin(angle - origin). Then makes ready to store cos(angle - origin) at *falling.
.macro RISE origin, sign, rising, falling, if_flat
    POINT_AT_ANGLE \origin, 1
    movw    destination, \rising
    CLIMB   fixavr_sind_steps, angle_low, level, \if_flat
    .ifnb \if_flat
\if_flat\()_climbed:
    .endif
    STORE_LEVEL \sign
    POINT_AT_ANGLE (\origin + 90), -1
    movw    destination, \falling
.endm

.macro FALL_AND_RETURN sign
    CLIMB   fixavr_sind_steps, angle_low, level, .Lflat\@
.Lclimbed\@:
    STORE_LEVEL \sign
    ret
.Lflat\@:
    FLAT    .Lclimbed\@
.endm

; One quadrant comes before the entry, within reach of its branches.
SECTION fix8_sincosd
.Lfrom_0:
    RISE    0, 1, sine, cosine, .Lflat_first
    rjmp    .Lfall_positive
.Lflat_first:
    FLAT    .Lflat_first_climbed
.Lto_from_90:
    rjmp    .Lfrom_90

ENTRY fix8_sincosd
    BRANCH_BY_QUADRANT .Lfrom_0, .Lto_from_90, .Lbelow_minus_90
    RISE    (256 - 90), 1, cosine, sine, .Lflat_fourth
    rjmp    .Lfall_negative
.Lflat_fourth:
    FLAT    .Lflat_fourth_climbed
.Lflat_third:
    FLAT    .Lflat_third_climbed

.Lbelow_minus_90:
    RISE    (256 - 180), -1, sine, cosine, .Lflat_third
.Lfall_negative:
    FALL_AND_RETURN -1

.Lfrom_90:
    RISE    90, -1, cosine, sine
.Lfall_positive:
    FALL_AND_RETURN 1
END fix8_sincosd
