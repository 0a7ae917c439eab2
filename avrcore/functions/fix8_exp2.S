; fix8_exp2: the 8.8 power of two, correctly rounded, saturating.
;   in    a = r25:r24
;   out   r25:r24 = 2^a, error in (-1/2, 1/2] LSB; 0x7fff for a >= 7
;   uses  r0, r21 to r23, r30, r31
;
; The table has power = floor(2^(15 + fraction/256)), and the result is power * 2^(whole - 7).
; At least one bit is shifted out, so the bits that the table lacks cannot change the rounding.
#include "lookup.inc"

#define fraction r24
#define whole r25
#define power_low r22
#define power_high r23
#define scale r21
#define out_low r24
#define out_high r25

ROUTINE fix8_exp2
    ; scale = 2^((whole + 1) mod 8)
    ldi     scale, 2
    sbrc    whole, 1
    ldi     scale, 8
    sbrc    whole, 0
    lsl     scale
    sbrc    whole, 2
    swap    scale
    POINT_AT fixavr_exp2_high, fraction
    lpm     power_high, Z
    cpi     whole, 7
    brsh    .Lnot_0_to_6

    ; out = power * scale / 256, rounded
    dec     z_high
    lpm     power_low, Z
    mul     power_high, scale
    movw    out_low, r0
    mul     power_low, scale
    lsl     r0
    adc     out_low, r1
    clr     r1
    adc     out_high, r1
    ret

.Lnot_0_to_6:
    cpi     whole, -1
    breq    .Lminus_1
    cpi     whole, -9
    brlo    .Lout_of_range
    ; out = power_high * scale / 256, rounded
    mul     power_high, scale
    lsl     r0
    mov     out_low, r1
    clr     r1
    adc     out_low, r1
    clr     out_high
    ret

.Lminus_1:
    ; out = power / 256, rounded
    dec     z_high
    lpm     power_low, Z
    lsl     power_low
    mov     out_low, power_high
    adc     out_low, r1
    clr     out_high
    ret

.Lout_of_range:
    ; out = whole < 0 ? 0 : 0x7fff
    cpi     whole, 0x80
    sbc     out_low, out_low
    mov     out_high, out_low
    lsr     out_high
    ret
END fix8_exp2
