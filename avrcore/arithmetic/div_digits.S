; P_div and P_div_sat for 16- and 32-bit formats: the quotient in N fraction bits, toward zero.
;   in    a = r25:r24, b = r23:r22; or a = r25:r22, b = r21:r18
;   out   in a's registers, (a << N) / b, less than 1 LSB toward zero; wrapped, or with _sat
;         saturated. x/0 saturates by the sign of x in both, and 0/0 is 0.
;   uses  r0, r18 to r23, r26, r27, r30, r31, T, and for a divisor of four bytes two bytes of stack
;
; This is long division in base 256. With A = |a|, and B = |b| of k bytes:
;
;     p = the power of two that sets the top bit of those k bytes;
;     D = B * p;  X = (A << N) * p;          // X / D is the quotient
;     f = inverse(the top two bytes of D);   // 0.8: 1 + f / 256 is just under 256^k / D
;     R = the top k bytes of X;              // less than p, in its top byte, so R < D
;     for (each further byte x of X) {
;         R = R * 256 + x;
;         H = the top two of the k + 1 bytes of R;
;         E = H + (H * f >> 8);              // 8.8: just under R / D
;         q = min((E >> 8) + 1, 255);        // the digit, or one more
;         R -= q * D;
;         if (R < 0) { R += D; q--; }
;     }
;
; In UQ8.8, 100 / 3.5 has A = 0x6400 and B = 0x0380. So p = 64, D = 0xe000, X = 0x19000000, f = 36.
;     R = 0x190000, E = 0x1c84, q = 0x1d. R - q D = -0x6000, so q = 0x1c and R = 0x8000.
;     R = 0x800000, E = 0x9200, q = 0x93. R - q D = -0xa000, so q = 0x92. 0x1c92 is 28.5703.
;
; Why it is right for every pair. All but q is exact, so it is enough that q is the digit or one
; more whenever R < 256 D. Let T be the top two bytes of D, so that T <= D < T + 1 on their scale.
; The digit is j for j D <= R < (j + 1) D, and there j T / 256 - 1 < H < (j + 1)(T + 1) / 256.
; q depends only on H and T, and never falls as H rises. generators/quotients.c tries both ends of
; that range, for every T and every j, before it writes the table of inverses.
;
; Each k has its own unrolled code, because a short divisor needs more digits but cheaper ones.
#include "routine.inc"
#include "word.inc"
#include "div_digits.inc"

; Gives the quotient its sign, and returns. The code for the longest divisor does so for them all.
.macro RETURN_QUOTIENT
  .if !SIGNED
    clr     r1
    ret
  .elseif k < SIZE
    rjmp    .Lgive_sign
  .else
.Lgive_sign:
    .if SATURATE
    ; Saturating is right even for the one such magnitude that fits, the lowest word's.
    sbrc    A(SIZE-1), 7
    rjmp    .Lsaturate
    .endif
    brtc    .Lpositive
    NEGATE_BYTES A(0)
.Lpositive:
    clr     r1
    ret
  .endif
.endm

; All the code for a divisor of `length` bytes, from the magnitudes A and B and the sign T.
.macro DIVIDE_BY_BYTES length
    PREPARE \length
  .if k == 2
    ; A divisor of one byte joins below, with a digit that must not be cleared.
    CLEAR_MISSING_DIGITS
.Lprepared_two_bytes:
  .endif
    EXCESS_DIGITS
    DIGITS  KEPT_DIGITS-1, 0
  .if k != 2
    CLEAR_MISSING_DIGITS
  .endif
    RESTORE_REGISTERS
    RETURN_QUOTIENT
.endm

; In 32 bits a one-byte divisor has cycles to spare, and so saves flash. It finds only its first
; digit, and leaves the rest to the code for two bytes, as 256 X / 256 D.
.macro DIVIDE_BY_BYTE_AS_TWO
    PREPARE 1
    DIGITS  ALL_DIGITS-1, ALL_DIGITS-1
  .if SATURATE && ALL_DIGITS > SIZE
    clr     r1
    cpse    DIGIT(ALL_DIGITS-1), r1
    rjmp    .Lsaturate
  .endif
    clr     D(-1)
    clr     X(ZERO_BYTES-1)
    rjmp    .Lprepared_two_bytes
.endm

; Returns x/0, which needs r1 = 0. A quotient that does not fit joins at .Lsaturate.
.macro LIMITS
    cp      A(0), r1
    FOR_BYTES 1, SIZE-1, cpc A(i), r1
    breq    .Lreturn
.Lsaturate:
    FOR_BYTES 0, SIZE-1-SIGNED, ldi A(i), 0xff
  .if SIGNED
    ldi     A(SIZE-1), 0x7f
    brtc    .Lreturn
    FOR_BYTES 0, SIZE-1, com A(i)
  .endif
.Lreturn:
    clr     r1
    ret
.endm

ROUTINE NAME
  .if SIGNED
    ; T = the quotient is negative
    mov     r0, A(SIZE-1)
    eor     r0, B(SIZE-1)
    bst     r0, 7
    MAGNITUDE A(0)
    MAGNITUDE B(0)
  .endif
  .if SIZE == 4
    cpse    B(3), r1
    rjmp    .Lfour_bytes
    cpse    B(2), r1
    rjmp    .Lthree_bytes
  .endif
    cpse    B(1), r1
    rjmp    .Ltwo_bytes
    cpse    B(0), r1
    rjmp    .Lone_byte
    LIMITS

.Lone_byte:
  .if SIZE == 4
    DIVIDE_BY_BYTE_AS_TWO
  .else
    DIVIDE_BY_BYTES 1
  .endif
.Ltwo_bytes:
    DIVIDE_BY_BYTES 2
  .if SIZE == 4
.Lthree_bytes:
    DIVIDE_BY_BYTES 3
.Lfour_bytes:
    DIVIDE_BY_BYTES 4
  .endif
END NAME
