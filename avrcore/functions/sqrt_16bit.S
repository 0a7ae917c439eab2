; P_sqrt for 16-bit formats: the square root, correctly rounded.
;   in    a = r25:r24
;   out   r25:r24 = x = sqrt(a << N), error in (-1/2, 1/2) LSB; 0 for a < 0. Signed 0.16 saturates.
;   uses  r0, r18 to r23, r30, r31
;
; Comparisons find a shift L, odd if N is odd, that brings a near the top of a word. A chord between
; two nodes of a table gives that word's root, and one exact comparison settles the rounding:
;
;     m = a << L;                              // 8.8: a node's number, and the way to the next
;     y = chord(nodes, m);                     // within 1 of 128 sqrt(m), if m >= 4096
;     e = y >> (7 - (N - L) / 2);              // the result, or one less
;     return e + (e * e + e < a << N);         // that is, e + 1/2 < x
;
; The shift of y must drop a bit at least. Where it would not, a finer table gives 512 sqrt(m), for
; m >= 16384. The smallest words fall on nodes, and need no chord.
;
; In UQ8.8, 2 is a = 512. So L = 4, m = 0x2000, y = 11586 and e = 362. 362 * 363 = 131406 is not
; less than 131072, so the root is 362, or 1.4141.
#include "root.inc"
#include "arithmetic/word.inc"

#define N FRACTION_BITS

#define target_low r18          /* the bytes of a << N that the comparison needs */
#define target_high r19
#define nudge r20
#define a_low r24
#define a_high r25
#define square_low r30
#define square_high r31

; The shift that puts the smallest words on nodes.
#define NODE_SHIFT (8+N%2)
; A range spans a factor of 16. One that uses the finer table, or drops a bit, spans less.
; The assembler's comparisons give -1 for true.
#define NEXT_SHIFT (L+4+2*((N-L>12)|(L<0)))

; e^2 + e is within 2 e of a << N. So two bytes of each tell which is the greater up to N = 12, and
; three above. From N = 8 the lowest byte of a << N is 0, and drops out.
.macro KEEP_TARGET
  .if N < 8
    movw    target_low, a_low
    WORD_LEFT target_low, target_high, N
  .elseif N <= 12
    mov     target_low, a_low
    BYTE_LEFT target_low, N-8
  .else
    movw    target_low, a_low
    WORD_LEFT target_low, target_high, N-8
  .endif
.endm

; Sets the N flag if e^2 + e < a << N, where e = root. Leaves r1 = 0, and uses r0 and square.
.macro COMPARE_WITH_TARGET
    mul     root_low, root_low
    add     r0, root_low
    adc     r1, root_high
  .if N < 8
    movw    square_low, r0
    fmul    root_low, root_high
    add     square_high, r0
    clr     r1
    cp      square_low, target_low
    cpc     square_high, target_high
  .elseif N <= 12
    sub     target_low, r1
    fmul    root_low, root_high
    clr     r1
    cp      r0, target_low
  .else
    mov     square_low, r1
    sbci    target_high, 0
    mul     root_high, root_high
    sub     target_high, r0
    fmul    root_low, root_high
    add     square_low, r0
    sbc     target_high, r1
    clr     r1
    cp      square_low, target_low
    cpc     r1, target_high
  .endif
.endm

; root >>= bits
.macro SHIFT_ROOT bits
  .if (\bits) >= 8
    mov     root_low, root_high
    clr     root_high
    BYTE_RIGHT root_low, (\bits)-8
  .elseif (\bits) == 7
    lsl     root_low
    mov     root_low, root_high
    rol     root_low
    clr     root_high
    rol     root_high
  .else
    SHIFT_RIGHT root_high, root_low, (\bits)
  .endif
.endm

; Compares a with a power of two, and goes to `label` on the condition for this format's sign.
; Needs r1 = 0.
.macro BRANCH_AT limit, if_signed, if_unsigned, label
  .if \limit < 256
    cpi     a_low, \limit
    cpc     a_high, r1
  .else
    cpi     a_high, \limit >> 8
  .endif
  .if SIGNED
    br\if_signed \label
  .else
    br\if_unsigned \label
  .endif
.endm

; a = m. L = -1 drops a bit, which is left in C.
.macro SHIFT_OPERAND
  .if L < 0
    lsr     a_high
    ror     a_low
  .elseif L == 7
    WORD_LEFT a_low, a_high, L
  .else
    SHIFT_LEFT a_high, a_low, L
  .endif
.endm

; root = e, from the table of 128 sqrt(m). Uses r1:r0, slope and Z.
.macro ESTIMATE_COARSELY
    SHIFT_OPERAND
    POINT_AT_NODE fixavr_sqrt12, 0, 256, a_high
    INTERPOLATE a_high, a_low
    SHIFT_ROOT 7-(N-L)/2
.endm

; root = e, from the table of 512 sqrt(m), whose bit 16 is always set. Uses nudge too.
.macro ESTIMATE_FINELY
    SHIFT_OPERAND
  .if N - L == 16 && L < 0
    ; With no bit of y to spare, the dropped bit of a counts. It is worth 181/256 to 1.
    sbc     nudge, nudge
    andi    nudge, 181
    POINT_AT_NODE fixavr_sqrt16, 64, 128, a_high
    INTERPOLATE a_high, a_low, 1, nudge
  .else
    POINT_AT_NODE fixavr_sqrt16, 64, 256, a_high
    INTERPOLATE a_high, a_low, steep=1
  .endif
    sec
    ror     root_high
    ror     root_low
    SHIFT_ROOT 8-(N-L)/2
.endm

; Assembles the range of words that take the shift L, and moves L on to the next range.
.macro RANGE
  .if N - L <= 12
    ESTIMATE_COARSELY
    rjmp    .Lround
  .elseif SIGNED && N - L == 16
    RETURN_WORD 0x7fff
  .else
    ESTIMATE_FINELY
    rjmp    .Lround
  .endif
  .set L, NEXT_SHIFT
.endm

; The ranges from L on. The last takes longest, and so runs straight on into the rounding.
.macro LOWER_RANGES
  .if NEXT_SHIFT < NODE_SHIFT
    BRANCH_AT (65536>>NEXT_SHIFT), lt, lo, .Lsmaller\@
    RANGE
.Lsmaller\@:
    LOWER_RANGES
  .else
    BRANCH_AT (65536>>NODE_SHIFT), lt, lo, .Lon_node
    ESTIMATE_COARSELY
  .endif
.endm

    SECTION NAME
; The top range has cycles to spare, and stands out of the way, before the entry.
#if SIGNED
  .set L, N % 2
#else
  .set L, -(N % 2)
#endif
.Ltop_range:
    RANGE

ENTRY NAME
    KEEP_TARGET
    BRANCH_AT (65536>>L), ge, sh, .Ltop_range
    LOWER_RANGES

.Lround:
    COMPARE_WITH_TARGET
    movw    out_low, root_low
    brpl    .Lreturn
    adiw    out_low, 1
.Lreturn:
    ret

.Lon_node:
#if SIGNED
    sbrc    a_high, 7
    rjmp    .Lnegative
#endif
    BYTE_LEFT a_low, NODE_SHIFT-8
    POINT_AT_NODE fixavr_sqrt12, 0, 256, a_low
    READ_NODE a_low
    SHIFT_ROOT 7-(N-NODE_SHIFT)/2
    rjmp    .Lround

#if SIGNED
.Lnegative:
    RETURN_WORD 0
#endif
END NAME
