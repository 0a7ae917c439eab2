; q16_16_log2: the 16.16 logarithm to base 2.
;   in    a = r25:r22
;   out   r25:r22 = log2(a), error in (-1, 1) LSB; 0x80000000 for a <= 0
;   uses  r0, r18 to r21, r26, r27, r30, r31
;
; logarithm32.inc gives `sum`, from knots of 1 + log2(mantissa) in 2.22. Then
;
;     return ((length - 18) << 16) + (sum >> 6);
;
; For 0xa4567, about 10.271: length = 20 and mantissa = 0xa45670. Knot 36 is 0x56e251 and its chord
; 36785, so sum = 0x5712d4. That gives 220235, for a true 220234.99.
#include "logarithm32.inc"

ROUTINE q16_16_log2
    NORMALISE
    INTERPOLATE fixavr_log2_knots, LOG2_KNOT_BITS
    ; The sum's whole part is 1, which leaves a carry, or rounds up to 2, which leaves none.
    sbci    length, 16
    mov     out2, length
    sbc     out3, out3
    clr     r1
    ret
END q16_16_log2
