; fix8_cosd: the 8.8 cosine of degrees, correctly rounded. degrees.inc has the method.
;   in    angle = r25:r24
;   out   r25:r24 = cos(angle), error in (-1/2, 1/2) LSB
;   uses  r0, r18, r30, r31
#include "degrees.inc"

; Half of the code comes before the entry, within reach of its branches. Beyond 90 degrees either
; way the cosine is too steep to have a flat segment.
SECTION fix8_cosd
.Lfrom_90:
    QUADRANT 90, 1, -1
.Lfrom_0:
    QUADRANT 90, -1, 1, .Lflat
.Lflat:
    RETURN_FLAT 1

ENTRY fix8_cosd
    BRANCH_BY_QUADRANT .Lfrom_0, .Lfrom_90, .Lbelow_minus_90
    QUADRANT (256 - 90), 1, 1, .Lflat
.Lbelow_minus_90:
    QUADRANT (256 - 90), -1, -1
END fix8_cosd
