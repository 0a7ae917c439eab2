; fix8_log: the 8.8 natural logarithm, correctly rounded.
;   in    a = r25:r24
;   out   r25:r24 = ln(a), error in (-1/2, 1/2) LSB; 0x8000 for a <= 0
;   uses  r0, r18 to r23, r30, r31
;
; ln(a) = ln(2^octave) + ln(mantissa), both with 8 more bits than the result. The second is a line
; for each 256th of an octave, which the generator has moved until every input rounds the right way.
#include "layout.h"
#include "lookup.inc"
#include "octaves.inc"

#define octave_0 r18
#define octave_1 r19
#define octave_2 r20
#define line_size r21
#define slope r21
#define extra r23               // the 8 bits below the result

#define LINE_SIZE 3

.macro NOTE_OCTAVE octave
    ldi     octave_0, lo8(LOG_OF_OCTAVE(\octave))
    ldi     octave_1, hi8(LOG_OF_OCTAVE(\octave))
    ldi     octave_2, hlo8(LOG_OF_OCTAVE(\octave))
.endm

ROUTINE fix8_log
    NORMALISE 16, .Lbelow_2
.Lnormalised:
    ldi     line_size, LINE_SIZE
    mul     index, line_size
    POINT_AT_PRODUCT fixavr_log
    ; out_low:extra = start + (slope * fraction >> 8)
    lpm     extra, Z+
    lpm     out_low, Z+
    lpm     slope, Z
    mul     slope, fraction
    add     extra, r1
    clr     r1
    adc     out_low, r1
    ; out:extra += ln(2^octave)
    mov     out_high, octave_2
    add     extra, octave_0
    adc     out_low, octave_1
    adc     out_high, r1
    ret

.Lbelow_2:
    cpi     a_high, 1
    brne    .Lbelow_1
    mov     index, a_low
    clr     fraction
    NOTE_OCTAVE 8
    rjmp    .Lnormalised

.Lbelow_1:
    cp      r1, a_low
    cpc     r1, a_high
    brge    .Lundefined
    ; The table has the low byte. The high byte falls by 1 below each power of 1/e.
    ldi     out_high, -1
    .irp least, 94, 35, 13, 5, 2
    cpi     a_low, \least
    sbci    out_high, 0
    .endr
    POINT_AT (fixavr_log_small - 1), a_low
    lpm     out_low, Z
    ret

.Lundefined:
    RETURN_WORD 0x8000
END fix8_log
