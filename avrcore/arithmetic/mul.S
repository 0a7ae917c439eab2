; The 16-bit products: PREFIX_mul and PREFIX_mulsu, each with _round and _sat, and with _wide.
;   in    a = r25:r24, b = r23:r22; b is unsigned in mulsu
;   out   r25:r24 = (a * b) >> N, error in (-1, 0] LSB;
;         with _round, (a * b + 2^N / 2) >> N, error in (-1/2, 1/2] LSB;
;         wrapped, or with _sat saturated.
;         With _wide, r25:r22 = a * b.
;   uses  r0, r18 to r21, r26, r27, r30
;
; The product has the bytes p3:p2:p1:p0. The result lies within three of them, and the registers
; are so chosen that the shorter shift leaves it in r25:r24.
;
;     upper = a_high * b_high;                   /* p3:p2 */
;     cross = a_high * b_low + b_high * a_low;   /* p2:p1, and a sign or carry for p3 */
;     p = (upper << 16) + (cross << 8) + a_low * b_low;
;
; In 8.8, 1.5 * -2.25 is 0x0180 * 0xfdc0: upper = -3, cross = 0xc0 - 3 * 0x80 = -0xc0, and the low
; product is 0x6000. So p = 0xfffca000, and p2:p1 is 0xfca0, which is -3.375.
#include "routine.inc"
#include "mul_signs.inc"

#define N FRACTION_BITS

#define a_low r20
#define a_high r21
#define b_low r22
#define b_high r23
#define out_low r24
#define out_high r25
#define work r30
#define zero r30

; cross is the sum of the two cross products, and upper is a_high * b_high. They overlap in p2.
#if WIDE
#define p0 r22
#define p1 r23
#define cross_low r18
#define cross_high r19
#define upper_low r24
#define p3 r25
#define p2 upper_low
#define p2_addend cross_high
#elif N < 4
#define p0 out_low
#define p1 out_high
#define cross_low r26
#define cross_high r27
#define upper_low r18
#define p3 r19
#define p2 cross_high
#define p2_addend upper_low
#elif N < 12
#define p0 r0
#define p1 out_low
#define cross_low p1
#define cross_high out_high
#define upper_low r18
#define p3 r19
#define p2 cross_high
#define p2_addend upper_low
#else
#define p0 r0
#define p1 r18
#define cross_low p1
#define cross_high r19
#define upper_low out_low
#define p3 out_high
#define p2 upper_low
#define p2_addend cross_high
#endif

; How a saturating variant finds overflow. A left shift sets V if it loses the sign, but does not
; reach p3 if N <= 8. Before any other shift, adding half the range makes it one unsigned comparison.
; With N = 16 nothing overflows.
#define CAN_SATURATE (SATURATE && N < 16)
#define SATURATES_SIGNED (CAN_SATURATE && SIGNED)
#define SHIFTS_LEFT (N % 8 > 4)
#define TESTS_P3 (SATURATES_SIGNED && N > 4 && N <= 8)
#define ADDS_HALF_RANGE (SATURATES_SIGNED && N % 8 != 0 && !SHIFTS_LEFT)

#include "mul_product.inc"
#include "mul_result.inc"

ROUTINE NAME
#if WIDE
    movw    a_low, out_low
    FOUR_BYTES
#elif N == 0 && !SATURATE
    LOW_WORD_OF_PRODUCT
#else
    movw    a_low, out_low
    PRODUCT
    CHECK_RANGE
    EXTRACT_RESULT
#endif
    ret
#if CAN_SATURATE
    RETURN_LIMIT
#endif
END NAME
