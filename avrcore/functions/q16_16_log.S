; q16_16_log: the 16.16 natural logarithm.
;   in    a = r25:r22
;   out   r25:r22 = ln(a), error in (-1, 1) LSB; 0x80000000 for a <= 0
;   uses  r0, r18 to r21, r26, r27, r30, r31
;
; logarithm32.inc gives `sum`, from knots of ln(mantissa) + 12 - 17 ln 2 in 1.23. Then
;
;     return (2 * sum + length * 0xb17218 >> 8) - (12 << 16);         0xb17218 is ln 2 in 0.24
;
; For 0xa4567, about 10.271: length = 20 and mantissa = 0xa45670. Knot 36 is 0x3b6fa1 and its chord
; 50995, so sum = 0x3bb2e3. That gives 152655, for a true 152655.26.
#include "logarithm32.inc"

#define factor r19

ROUTINE q16_16_log
    NORMALISE
    INTERPOLATE fixavr_log_knots, LOG_KNOT_BITS
    ; The sum is below 0.91, so only the last product can carry out of it.
    ldi     factor, 0x18
    ADD_PRODUCT length, factor, sum0, sum1, sum2
    ldi     factor, 0x72
    ADD_PRODUCT length, factor, sum1, sum2
    ldi     factor, 0xb1
    clr     out2
    ADD_PRODUCT length, factor, sum2, out2
    subi    out2, LOG_WHOLE_BIAS
    sbc     out3, out3
    clr     r1
    ret
END q16_16_log
