; fixN_add_sat, for every N: the sum, saturated.
;   in    a = r25:r24, b = r23:r22
;   out   r25:r24 = a + b, or the nearer limit
;   uses  nothing else
#include "routine.inc"
#include "word.inc"

#define b_low r22
#define b_high r23
#define out_low r24
#define out_high r25

ROUTINE NAME, ALIASES
    add     out_low, b_low
    adc     out_high, b_high
    brvs    .Lsaturate
    ret
.Lsaturate:
    ; The sum is too low if it carried, and else too high.
    sbc     out_low, out_low
    com     out_low
    mov     out_high, out_low
    subi    out_high, 0x80
    ret
END NAME, ALIASES
