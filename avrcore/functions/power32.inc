; What q16_16_exp2 and q16_16_exp share: 2^(whole + index/256) * (1 + small), as a 16.16 word.
;
;     power = powers[index];                          0.32: 2^(index/256) - 1
;     power += small + (power * small >> 32);         small is 0.32, and below 2^-8
;     return (2^32 + power) * 2^(whole - 16) + 1/2;   rounded down
;
; The top octave, 2^14 to 2^15, keeps all but two bits of the power, so it may be 2 units off.
; Each octave below has half the error of the one above.
#define zero r25
#include "lookup.inc"
#include "products.inc"

#define octave r24              // whole + OCTAVE_BIAS
#define power0 r18
#define power1 r19
#define power2 r20
#define power3 r21
#define small0 r22
#define small1 r23
#define small2 r26
#define cross_fraction r30      // cross = power * small, in 24.8 units of the power
#define cross0 r31
#define cross1 r27
#define cross2 r30
#define scale r26
#define out0 r22
#define out1 r23
#define out2 r24
#define out3 r25

#define OCTAVE_BIAS 16
#define OCTAVES 31

; The results for an octave, signed in r25:r24, that is not one of the OCTAVES. This stands ahead
; of the entry, where a branch reaches it.
.macro OUT_OF_RANGE
.Lout_of_range:
    cpi     octave, -1
    cpc     r25, octave
    breq    .Lfrom_half_lsb
.Lfar_out_of_range:
    ; out = whole < 0 ? 0 : 0x7fffffff
    sbiw    octave, OCTAVE_BIAS
    cpi     r25, 0x80
    sbc     out0, out0
    mov     out1, out0
    movw    out2, out0
    lsr     out3
    ret
.Lfrom_half_lsb:
    ldi     out0, 1
    clr     out1
    clr     out2
    clr     out3
    ret
.endm

.macro READ_POWER index
    POINT_AT_ENTRY fixavr_power32, \index, 4, z_low
    READ    power0, power1, power2, power3
.endm

; power += small + power * small, from the top 6 or 9 of the 12 products of bytes.
.macro TIMES_ONE_PLUS_SMALL products
    mul     power3, small0
    movw    cross_fraction, r0
    clr     cross1
    .if \products == 9
    ADD_HIGH_BYTE power2, small0, cross_fraction, cross0
    ADD_HIGH_BYTE power1, small1, cross_fraction, cross0
    ADD_HIGH_BYTE power0, small2, cross_fraction, cross0, cross1
    .endif
    ADD_PRODUCT power2, small1, cross_fraction, cross0, cross1
    ADD_PRODUCT power1, small2, cross_fraction, cross0, cross1
    clr     cross2
    ADD_PRODUCT power3, small1, cross0, cross1, cross2
    ADD_PRODUCT power2, small2, cross0, cross1, cross2
    ADD_PRODUCT power3, small2, cross1, cross2

    add     power0, small0
    adc     power1, small1
    adc     power2, small2
    adc     power3, zero
    add     power0, cross0
    adc     power1, cross1
    adc     power2, cross2
    adc     power3, zero
.endm

; Returns 1 + power, shifted into its octave and rounded. MUL shifts by bits, and each eight
; octaves have their own choice of bytes. Each choice ends on the product that holds the half LSB.
.macro RETURN_SCALED
    ; scale = 2^(octave mod 8)
    ldi     scale, 1
    sbrc    octave, 1
    ldi     scale, 4
    sbrc    octave, 0
    lsl     scale
    sbrc    octave, 2
    swap    scale

    cpi     octave, OCTAVE_BIAS + 8
    brlo    .Lbelow_256
    mul     power3, scale
    movw    out2, r0
    or      out3, scale
    mul     power1, scale
    movw    out0, r0
    mul     power2, scale
    or      out1, r0
    or      out2, r1
    mul     power0, scale
    rjmp    .Lround

.Lbelow_256:
    cpi     octave, OCTAVE_BIAS
    brlo    .Lbelow_1
    mul     power2, scale
    movw    out0, r0
    mul     power3, scale
    or      out1, r0
    mov     out2, r1
    or      out2, scale
    mul     power1, scale
    rjmp    .Lround

.Lbelow_256th:
    mov     out0, scale
    clr     out1
    mul     power3, scale
    rjmp    .Lround

.Lbelow_1:
    cpi     octave, OCTAVE_BIAS - 8
    ldi     out2, 0
    brlo    .Lbelow_256th
    mul     power3, scale
    movw    out0, r0
    or      out1, scale
    mul     power2, scale

.Lround:
    lsl     r0
    adc     out0, r1
    clr     r1
    adc     out1, r1
    adc     out2, r1
    adc     out3, r1
    ret
.endm
