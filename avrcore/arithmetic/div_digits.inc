; The registers and the steps of div_digits.S. The bytes of a number count from 0, the lowest.
; Registers are given as numbers, so that the assembler can work them out.
#define N FRACTION_BITS
#define SIZE (WIDTH/8)

; The assembler has no ?: operator, and its comparisons give -1 for true.
#define CHOOSE(condition, yes, no) (((condition)&(yes))|(~(condition)&(no)))

; X has LENGTH bytes. The lowest ZERO_BYTES are 0, and get a register only when they are reached.
; The symbol k is the length of the divisor whose code is being assembled.
#define ZERO_BYTES (N/8)
#define LENGTH ((N+7)/8+SIZE+1)
#define ALL_DIGITS (LENGTH-k)
#define KEPT_DIGITS CHOOSE(ALL_DIGITS<SIZE, ALL_DIGITS, SIZE)

#define z_low r30
#define z_high r31
#define power r30       /* p, until X is made */
#define inverse r31     /* f, from then on */

#define A(i) (26-SIZE+(i))
#define B(i) (26-2*SIZE+(i))

; X and the quotient share a ring of registers, r18 to r25. Digit j is made from bytes j to j + k of
; X, in the register just above them, and the ring is turned so that the result ends where a began.
; D has r27 alone, r27:r26, r18:r27:r26 (so that the ring starts at r19) or r29:r26.
#define RING_START CHOOSE(k==3, 19, 18)
#define RING_SIZE (26-RING_START)
#define DIGIT(j) (RING_START+(A(j)-RING_START+RING_SIZE)%RING_SIZE)
#define D(i) CHOOSE(k==1, 27+(i), CHOOSE((k==3)&((i)==2), 18, 26+(i)))
; By the last digit a long divisor has filled the ring, but r30 is free.
#define X(i) CHOOSE((k>2)&((i)==0)&(N>=8), 30, DIGIT((i)-k-1))

; Assembles an instruction for each value of the symbol i from `first` up to `last`.
.macro FOR_BYTES first, last, instruction:vararg
  .set i, \first
  .rept (\last) - (\first) + 1
    \instruction
    .set i, i + 1
  .endr
.endm

; Negates the SIZE bytes from register `low`.
.macro NEGATE_BYTES low
    FOR_BYTES 1, SIZE-1, com \low+i
    neg     \low
    FOR_BYTES 1, SIZE-1, sbci \low+i, -1
.endm

.macro MAGNITUDE low
    tst     \low+SIZE-1
    brpl    .Lnot_negative\@
    NEGATE_BYTES \low
.Lnot_negative\@:
.endm

; These multiply a number by a power of two, a byte at a time: high:low = byte * factor. After the
; first, a higher byte shares `low` with the byte before it, and a lower byte shares `high`.
; They use r1:r0.
.macro SCALE_FIRST_BYTE byte, factor, low, high
    mul     \byte, \factor
  .if (\low) % 2 == 0 && (\high) == (\low) + 1
    movw    \low, r0
  .else
    mov     \low, r0
    mov     \high, r1
  .endif
.endm

.macro SCALE_HIGHER_BYTE byte, factor, low, high
    mul     \byte, \factor
    or      \low, r0
    mov     \high, r1
.endm

.macro SCALE_LOWER_BYTE byte, factor, low, high
    mul     \byte, \factor
    mov     \low, r0
    or      \high, r1
.endm

; power = p, and D = B * p. Uses r1:r0 and r31.
.macro NORMALISE_DIVISOR
    mov     z_low, B(k-1)
    lsr     z_low
    clr     z_high
    subi    z_low, lo8(-(fixavr_inverse_powers))
    sbci    z_high, hi8(-(fixavr_inverse_powers))
    lpm     power, Z
  .if k == 1
    mul     B(0), power
    mov     D(0), r0
  .else
    SCALE_FIRST_BYTE B(0), power, D(0), D(1)
    FOR_BYTES 1, k-2, SCALE_HIGHER_BYTE B(i), power, D(i), D(i+1)
    mul     B(k-1), power
    or      D(k-1), r0
  .endif
.endm

; The bytes of X from `first` = A * power. They may lie over A, so the order matters.
; Uses r1:r0 and r31.
.macro SCALE_DIVIDEND first
  .if \first > k
    SCALE_FIRST_BYTE A(SIZE-1), power, X(\first+SIZE-1), X(\first+SIZE)
    FOR_BYTES 2, SIZE, SCALE_LOWER_BYTE A(SIZE-i), power, X(\first+SIZE-i), X(\first+SIZE-i+1)
  .else
    .set top, A(SIZE-1)
    .if X(\first) == top
    mov     r31, top
    .set top, 31
    .endif
    SCALE_FIRST_BYTE A(0), power, X(\first), X(\first+1)
    FOR_BYTES 1, SIZE-2, SCALE_HIGHER_BYTE A(i), power, X(\first+i), X(\first+i+1)
    SCALE_HIGHER_BYTE top, power, X(\first+SIZE-1), X(\first+SIZE)
  .endif
.endm

; X = (A << N) * power. Whole bytes of the shift cost nothing, and the rest goes the shortest way.
; Uses r1:r0, power and r31.
.macro NORMALISE_DIVIDEND
  .if N % 8 >= 6
    SCALE_DIVIDEND ZERO_BYTES+1
    clr     X(ZERO_BYTES)
    .rept 8 - N % 8
    lsr     X(LENGTH-1)
    FOR_BYTES 2, SIZE+2, ror X(LENGTH-i)
    .endr
  .elseif N % 8 >= 3
    SCALE_DIVIDEND ZERO_BYTES
    ldi     power, 1 << (N % 8)
    SCALE_FIRST_BYTE X(LENGTH-2), power, X(LENGTH-2), X(LENGTH-1)
    FOR_BYTES 3, SIZE+2, SCALE_LOWER_BYTE X(LENGTH-i), power, X(LENGTH-i), X(LENGTH-i+1)
  .elseif N % 8 >= 1
    SCALE_DIVIDEND ZERO_BYTES
    clr     X(LENGTH-1)
    .rept N % 8
    lsl     X(ZERO_BYTES)
    FOR_BYTES ZERO_BYTES+1, LENGTH-1, rol X(i)
    .endr
  .else
    SCALE_DIVIDEND ZERO_BYTES
  .endif
.endm

; inverse = f. The top nine bits of D choose an entry of two bytes: a limit, and f. If the second
; byte of D is above the limit, f is one less. Uses r0 and Z.
.macro LOOK_UP_INVERSE
    mov     z_low, D(k-1)
    lsl     z_low
  .if k == 1
    ldi     z_high, -1
    subi    z_low, lo8(-(fixavr_inverse + 257))
    sbci    z_high, hi8(-(fixavr_inverse + 257))
    lpm     inverse, Z
  .else
    ; z_high = -1 for the first half of the table, and 0 for the second
    cpi     D(k-2), 0x80
    sbc     z_high, z_high
    subi    z_low, lo8(-(fixavr_inverse + 256))
    sbci    z_high, hi8(-(fixavr_inverse + 256))
    lpm     r0, Z+
    lpm     inverse, Z
    cp      r0, D(k-2)
    sbci    inverse, 0
  .endif
.endm

; Starts the code for a divisor of `length` bytes: makes D, X and f from A and B.
.macro PREPARE length
  .set k, \length
  .if k == 4
    push    r28
    push    r29
  .endif
    NORMALISE_DIVISOR
    NORMALISE_DIVIDEND
    LOOK_UP_INVERSE
.endm

.macro RESTORE_REGISTERS
  .if k == 4
    pop     r29
    pop     r28
  .endif
.endm

; q = the digit or one more, from H = high:low. Uses r1:r0.
.macro ESTIMATE_DIGIT q, low, high
    mul     \low, inverse
    mov     \q, r1
    mul     \high, inverse
    add     r0, \q
    ldi     \q, 1
    adc     \q, r1
    add     r0, \low
    adc     \q, \high
    sbci    \q, 0
.endm

; R -= digit j * byte n of D. Uses r1:r0.
.macro SUBTRACT_PRODUCT n
  .set byte, j + \n
    mul     DIGIT(j), D(byte-j)
    sub     X(byte), r0
    sbc     X(byte+1), r1
  .rept j + k - byte - 1
    sbci    X(byte+2), 0
    .set byte, byte + 1
  .endr
.endm

; Finds the digits from `first` down to `last`.
.macro DIGITS first, last
  .set j, \first
  .rept (\first) - (\last) + 1
    NEXT_DIGIT
    .set j, j - 1
  .endr
.endm

; Finds digit j, and leaves its remainder. R is bytes j to j + k of X. Uses r1:r0.
.macro NEXT_DIGIT
  .if j < ZERO_BYTES
    clr     X(j)
  .endif
    ESTIMATE_DIGIT DIGIT(j), X(j+k-1), X(j+k)
    FOR_BYTES 0, k-1, SUBTRACT_PRODUCT i
    ; The top byte of R is now 0, or -1 if the digit is too great.
  .if j == 0
    add     DIGIT(j), X(j+k)
  .else
    brpl    .Lright\@
    add     X(j), D(0)
    FOR_BYTES 1, k-1, adc X(j+i), D(i)
    dec     DIGIT(j)
.Lright\@:
  .endif
.endm

; The digits above the word. They are all 0 if X >> WIDTH is less than D, and R is then ready for
; the rest. If not, they saturate, or are found and dropped.
.macro EXCESS_DIGITS
  .if ALL_DIGITS > SIZE
    clr     r1
    cp      X(SIZE), D(0)
    FOR_BYTES 1, k-1, cpc X(SIZE+i), D(i)
    FOR_BYTES SIZE+k, LENGTH-1, cpc X(i), r1
    brlo    .Lfits\@
    .if SATURATE
    RESTORE_REGISTERS
    rjmp    .Lsaturate
    .else
    DIGITS  ALL_DIGITS-1, SIZE
    .endif
.Lfits\@:
  .endif
.endm

; With few fraction bits, a long divisor leaves the quotient shorter than the word.
.macro CLEAR_MISSING_DIGITS
    FOR_BYTES KEPT_DIGITS, SIZE-1, clr DIGIT(i)
.endm
