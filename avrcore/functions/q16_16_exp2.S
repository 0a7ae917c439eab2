; q16_16_exp2: the 16.16 power of two, saturating.
;   in    a = r25:r22
;   out   r25:r22 = 2^a, error in (-1, 1) LSB; 0x7fffffff for a >= 15
;   uses  r0, r18 to r21, r26, r27, r30, r31
;
;     whole = a >> 16, index = (a >> 8) & 0xff;
;     small = smalls[a & 0xff];                       0.32: 2^((a & 0xff)/65536) - 1
;
; power32.inc does the rest. Six products are too few for a bound on paper, so the generator picks
; each `small` to keep the 256 results that it has in the top octave less than 1 LSB off.
;
; For 0x35432, about 3.329: the power 0x4160a21f gains small = 0x22aaa2 and their product 0x8da68.
; Then 0x1418c2729 / 2^13 rounds to 658529, for a true 658529.22.
#include "power32.inc"

#define a0 r22
#define a1 r23

SECTION q16_16_exp2
    OUT_OF_RANGE
ENTRY q16_16_exp2
    adiw    octave, OCTAVE_BIAS
    cpi     octave, OCTAVES
    cpc     r25, r1
    brsh    .Lout_of_range
    READ_POWER a1
    POINT_AT_ENTRY fixavr_small_power32, a0, 3, z_low
    READ    small0, small1, small2
    TIMES_ONE_PLUS_SMALL 6
    RETURN_SCALED
END q16_16_exp2
