; The 32-bit products: PREFIX_mul, with _round and _sat, for N = 0, 8, 16, 24, 31 and 32.
;   in    a = r25:r22, b = r21:r18
;   out   r25:r22 = (a * b) >> N, error in (-1, 0] LSB;
;         with _round, (a * b + 2^N / 2) >> N, error in (-1/2, 1/2] LSB;
;         wrapped, or with _sat saturated
;   uses  r0, r18 to r21, r26, r27, r30, r31; with N < 16, up to 2 bytes of stack
;
; Long multiplication in bytes, a column at a time. Only a3 and b3 are signed.
;
;     sum = 0;
;     for (k = 0; k <= LAST_BYTE; k++) {
;         for (each i + j == k) sum += a[i] * b[j];
;         p[k] = sum & 0xff;
;         sum >>= 8;
;     }
;
; In 16.16, 1.5 * -2.25 is 0x00018000 * 0xfffdc000. Column 2 is 0x80 * 0xc0 = 0x6000, so p2 = 0x00.
; Column 3 is 0x60 + 0x80 * 0xfd + 0x01 * 0xc0 = 0x7fa0, so p3 = 0xa0. Column 4 is 0x7f + 0x80 * -1
; + 0x01 * 0xfd = 0xfc, and column 5 is 0x01 * -1. So p5:p2 is 0xfffca000, which is -3.375.
;
; A column has at most four products, so `sum` is within +-2^18, and fits the three bytes that it
; is given. No product is left out and nothing is estimated: that is the whole argument.
#include "routine.inc"
#include "bytes.inc"

#define N FRACTION_BITS

#define a0 r22
#define a1 r23
#define a2 r24
#define b0 r18
#define b1 r19
#define b2 r20
#define b3 r21
#define a3_given r25
#define a3 a0           /* it moves there in column 3, as MULSU reaches only r16 to r23 */

; A product that wraps needs no byte above its result.
#define CAN_SATURATE (SATURATE && N < 32)
#if CAN_SATURATE
#define LAST_BYTE 7
#else
#define LAST_BYTE ((N + 31) / 8)
#endif

; Each byte of the product takes a register that is free by then. If p0 and p1 are part of the
; result and their registers are needed, they wait on the stack.
#if LAST_BYTE == 3
#define p0 r26
#define p1 r27
#define zero r1
#else
#define p1 r26
#define zero r27
#endif
#define p2 r30
#define p3 r31
#define p4 r26
#if N == 24 && !ROUND
#define p5 p2
#define p6 a3_given
#else
#define p5 a3_given
#define p6 b0
#endif
#define p7 b1

#include "mul32_product.inc"

; Sets Z if the bytes above the result are just its extension. Needs Z set.
.macro TEST_UPPER_BYTES upper:vararg
  .irp byte, \upper
    .if SIGNED
    sbci    \byte, -1
    .else
    cpc     \byte, r1
    .endif
  .endr
.endm

; Clears r1. With _sat, it leaves the flags for .Lsaturate.
.macro CHECK_RANGE top, upper:vararg
  .if CAN_SATURATE && SIGNED
    ; The carry is 1 less the result's sign, so that upper + 1 - carry is 0 if the result fits.
    cpi     \top, 0x80
  .endif
    clr     r1
  .if CAN_SATURATE
    TEST_UPPER_BYTES \upper
  .endif
.endm

.macro EXTRACT_RESULT
  .if N == 0
    CHECK_RANGE p3, p4, p5, p6, p7
    movw    r24, p2
    .if LAST_BYTE == 3
    movw    r22, r26
    .else
    pop     r23
    pop     r22
    .endif
  .elseif N == 8
    CHECK_RANGE p4, p5, p6, p7
    mov     r25, p4
    mov     r24, p3
    mov     r23, p2
    pop     r22
  .elseif N == 16
    CHECK_RANGE p5, p6, p7
    mov     r24, p4
    movw    r22, p2
  .elseif N == 24
    CHECK_RANGE p6, p7
    mov     r24, p5
    .if ROUND
    mov     r25, p6
    .endif
    mov     r23, p4
    mov     r22, p3
  .elseif (N == 31 && SIGNED) || (N == 32 && !SIGNED)
    clr     r1
    mov     r23, p5
    mov     r22, p4
    movw    r24, p6
    .if N == 31
    lsl     p3
    rol     r22
    rol     r23
    rol     r24
    rol     r25
    .endif
  .else
    .error "mul32.S has no product for this format"
  .endif
.endm

ROUTINE NAME
    PRODUCT
    EXTRACT_RESULT
#if CAN_SATURATE && N == 31
    brvs    .Lsaturate
#elif CAN_SATURATE
    brne    .Lsaturate
#endif
    ret

#if CAN_SATURATE
.Lsaturate:
#if SIGNED
    ; out_low = 0xff unless the product is negative
    cpi     p7, 0x80
    sbc     out_low, out_low
    RETURN_SIGNED_LIMIT
#else
    RETURN_EVERY_BYTE 0xff
#endif
#endif
END NAME
