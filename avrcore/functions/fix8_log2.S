; fix8_log2: the 8.8 logarithm to base 2, correctly rounded.
;   in    a = r25:r24
;   out   r25:r24 = log2(a), error in (-1/2, 1/2) LSB; 0x8000 for a <= 0
;   uses  r0, r20 to r23, r30, r31
;
; The octave gives the whole part. The fraction is a staircase over a, shifted up to bit 15.
#include "octaves.inc"
#include "staircase.inc"

#define whole r20
#define NODES (fixavr_log2 - 128)

.macro NOTE_OCTAVE octave
    ldi     whole, \octave - 8
.endm

ROUTINE fix8_log2
    NORMALISE 15, .Lbelow_2
.Lnormalised:
    POINT_AT NODES, index
    CLIMB   fixavr_log2_steps, fraction, out_low
    mov     out_high, whole
    adc     out_low, r1
    adc     out_high, r1
    ret

.Lbelow_2:
    lsr     a_high
    brne    .Lundefined
    brcc    .Lbelow_1
    ; index:fraction = a << 7
    mov     index, a_low
    ror     index
    ror     a_high
    mov     fraction, a_high
    NOTE_OCTAVE 8
    rjmp    .Lnormalised

.Lundefined:
    RETURN_WORD 0x8000

.Lbelow_1:
    ; With 8 bits or fewer, a shifts up to a node.
    ldi     out_high, -1
    cpi     a_low, 1 << 4
    brsh    .Lfrom_16
    swap    a_low
    ldi     out_high, -5
.Lfrom_16:
    cpi     a_low, 1 << 6
    brsh    .Lfrom_64
    lsl     a_low
    lsl     a_low
    breq    .Lundefined
    subi    out_high, 2
.Lfrom_64:
    cpi     a_low, 1 << 7
    brsh    .Lfrom_128
    lsl     a_low
    dec     out_high
.Lfrom_128:
    POINT_AT NODES, a_low
    lpm     out_low, Z
    ret
END fix8_log2
