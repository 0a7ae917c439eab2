; The 8-bit products: PREFIX_mul and PREFIX_mulsu, each with _round and _sat, and with _wide.
;   in    a = r24, b = r22; b is unsigned in mulsu
;   out   r24 = (a * b) >> N, error in (-1, 0] LSB;
;         with _round, (a * b + 2^N / 2) >> N, error in (-1/2, 1/2] LSB;
;         wrapped, or with _sat saturated.
;         With _wide, r25:r24 = a * b.
;   uses  r0, r23, r25
;
; One multiply gives the whole product, and the rest is the shorter of the two shifts:
;
;     p = a * b + half;
;     if (saturates && (uint16_t)(p + half_range) >= 256 << N) return limit;
;     return N < 4 ? p >> N : (p << (8 - N)) >> 8;
;
; In 1.7, 0.5 * -0.75 is 0x40 * 0xa0, so p = 0xe800. FMULS doubles that, and 0xd0 is -0.375.
#include "routine.inc"
#include "mul_signs.inc"

#define N FRACTION_BITS

#define a r24
#define b r22
#define a_copy r23      /* MULSU and the FMULs reach only r16 to r23 */
#define out r24
#define out_high r25

; With N = 8 nothing overflows, and in 1.7 only -1 * -1 does.
#define CHECKS_ONE_PAIR (SATURATE && BOTH_SIGNED && N == 7)
#define CHECKS_RANGE (SATURATE && N < 8 && !CHECKS_ONE_PAIR)

; r1:r0 = a * b
.macro PRODUCT
  .if MIXED_SIGNS && (N > 0 || CHECKS_RANGE || WIDE)
    mov     a_copy, a
    mulsu   a_copy, b
  .elseif BOTH_SIGNED
    muls    a, b
  .else
    mul     a, b
  .endif
.endm

; r1:r0 = 2 * a * b
.macro DOUBLED_PRODUCT
    mov     a_copy, a
  .if MIXED_SIGNS
    fmulsu  a_copy, b
  .elseif BOTH_SIGNED
    fmuls   a_copy, b
  .else
    fmul    a_copy, b
  .endif
.endm

; Leaves the last bit that it drops in the carry.
.macro PAIR_RIGHT high, low, count
  .rept \count
    lsr     \high
    ror     \low
  .endr
.endm

.macro PAIR_LEFT high, low, count
  .rept \count
    lsl     \low
    rol     \high
  .endr
.endm

; out = out_high:out >> 4, where out_high is below 16
.macro JOIN_NIBBLES
    andi    out, 0xf0
    or      out, out_high
    swap    out
.endm

.macro WRAPPED_PRODUCT
  .if N < 4
    PRODUCT
    PAIR_RIGHT r1, r0, N
    mov     out, r0
  .elseif N == 4
    PRODUCT
    movw    out, r0
    andi    out_high, 0x0f
    JOIN_NIBBLES
  .elseif N < 8
    DOUBLED_PRODUCT
    PAIR_LEFT r1, r0, 7-N
    mov     out, r1
  .else
    PRODUCT
    mov     out, r1
  .endif
    clr     r1
  .if ROUND && N == 4
    sbrc    r0, 3
    inc     out
  .elseif ROUND && N > 4
    lsl     r0
    adc     out, r1
  .elseif ROUND && N > 0
    adc     out, r1
  .endif
.endm

; With half the range added to a signed product, one unsigned comparison finds overflow.
#define BIAS (ROUND * ((1 << N) / 2) + SIGNED * (128 << N))

.macro SATURATED_PRODUCT
    PRODUCT
    movw    out, r0
  .if BIAS % 256
    subi    out, lo8(-BIAS)
    sbci    out_high, hi8(-BIAS)
  .elseif BIAS
    subi    out_high, hi8(-BIAS)
  .endif
    cpi     out_high, 1 << N
    brsh    .Lsaturate
  .if N < 4
    PAIR_RIGHT out_high, out, N
  .elseif N == 4
    JOIN_NIBBLES
  .else
    PAIR_LEFT out_high, out, 8-N
    mov     out, out_high
  .endif
  .if SIGNED
    subi    out, 0x80
  .endif
    clr     r1
    ret

.Lsaturate:
  .if SIGNED
    ; out = 0x7f, plus the product's sign
    ldi     out, 0x7f
    lsl     r1
    clr     r1
    adc     out, r1
  .else
    ldi     out, 0xff
    clr     r1
  .endif
.endm

ROUTINE NAME
#if WIDE
    PRODUCT
    movw    out, r0
    clr     r1
#elif CHECKS_RANGE
    SATURATED_PRODUCT
#else
    WRAPPED_PRODUCT
#endif
#if CHECKS_ONE_PAIR
    cpi     out, 0x80
    breq    .Lwas_one
    ret
.Lwas_one:
    dec     out
#endif
    ret
END NAME
