; fix8_sind: the 8.8 sine of degrees, correctly rounded. degrees.inc has the method.
;   in    angle = r25:r24
;   out   r25:r24 = sin(angle), error in (-1/2, 1/2) LSB
;   uses  r0, r18, r30, r31
#include "degrees.inc"

; Half of the code comes before the entry, within reach of its branches.
SECTION fix8_sind
.Lfrom_0:
    QUADRANT 0, 1, 1, .Lflat_positive
.Lflat_positive:
    RETURN_FLAT 1
.Lfrom_90:
    QUADRANT 180, -1, 1, .Lflat_positive

ENTRY fix8_sind
    BRANCH_BY_QUADRANT .Lfrom_0, .Lfrom_90, .Lbelow_minus_90
    QUADRANT 256, -1, -1, .Lflat_negative
.Lbelow_minus_90:
    QUADRANT (256 - 180), 1, -1, .Lflat_negative
.Lflat_negative:
    RETURN_FLAT -1
END fix8_sind
