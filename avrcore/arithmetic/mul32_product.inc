; The product of mul32.S, up to its byte LAST_BYTE, with half an LSB added if it rounds.
; The sum of the column at hand is in top:high:low, of which only what the result needs is kept.

.macro ADD_CARRY byte
  .if LAST_BYTE == 3
    clr     zero
  .endif
    adc     \byte, zero
.endm

; r1:r0 = x * y. If x is a signed word's top byte, the carry is the product's sign.
.macro MULTIPLY x, y, x_is_top
  .if SIGNED && \x_is_top && .Lcolumn < LAST_BYTE
    mulsu   \x, \y
  .else
    mul     \x, \y
  .endif
.endm

; top:high:low += r1:r0, with `add` or `adc` for the low byte
.macro ACCUMULATE add_low, low, high, top
    \add_low \low, r0
  .if .Lcolumn + 1 <= LAST_BYTE
    adc     \high, r1
  .endif
  .if .Lcolumn + 2 <= LAST_BYTE
    ADD_CARRY \top
  .endif
.endm

.macro PARTIAL x, y, x_is_top, low, high, top
  .if .Lcolumn <= LAST_BYTE
    MULTIPLY \x, \y, \x_is_top
    .if SIGNED && \x_is_top && .Lcolumn + 2 <= LAST_BYTE
    sbc     \top, zero
    .endif
    ACCUMULATE add, \low, \high, \top
  .endif
.endm

; A column's first product, which is in r1:r0, also starts `top`. `done` is the byte that the last
; column left. Rounding costs one cycle there: the half is the carry into this column.
.macro OPEN_COLUMN done, low, high, top
  .if SIGNED && .Lcolumn >= 3 && .Lcolumn + 2 <= LAST_BYTE
    sbc     \top, \top
    .if .Lcolumn > 3
    sbrc    \high, 7
    dec     \top
    .endif
  .endif
    .Lrounds_here = ROUND && .Lcolumn == (N + 1) / 8
  .if .Lrounds_here && N == 31
    ldi     p2, 0x40
    add     \done, p2
  .elseif .Lrounds_here
    lsl     \done
  .endif
  .if !(SIGNED && .Lcolumn >= 3) && .Lcolumn + 2 <= LAST_BYTE
    clr     \top
  .endif
  .if .Lrounds_here
    ACCUMULATE adc, \low, \high, \top
  .else
    ACCUMULATE add, \low, \high, \top
  .endif
.endm

; p3:p2:p1:p0 = a1:a0 * b1:b0, which cannot carry further
.macro LOW_WORDS
    mul     a0, b0
  .if LAST_BYTE == 3
    movw    p0, r0
  .else
    clr     zero
    mov     p1, r1
    .if N == 0
    push    r0
    .elseif N == 8 && ROUND
    lsl     r0
    adc     p1, zero
    .endif
  .endif
    mul     a1, b1
    movw    p2, r0
    .Lcolumn = 1
    PARTIAL a0, b1, 0, p1, p2, p3
    PARTIAL a1, b0, 0, p1, p2, p3
  .if N < 16 && LAST_BYTE > 3
    push    p1
  .endif
.endm

.macro PRODUCT
    LOW_WORDS

    .Lcolumn = 2
    MULTIPLY a0, b2, 0
    OPEN_COLUMN p1, p2, p3, p4
    PARTIAL a2, b0, 0, p2, p3, p4

    .Lcolumn = 3
    MULTIPLY b3, a0, 1
  .if LAST_BYTE == 3
    OPEN_COLUMN p2, p3, p4, p5
    PARTIAL a3_given, b0, 1, p3, p4, p5
  .else
    mov     a3, a3_given
    OPEN_COLUMN p2, p3, p4, p5
    PARTIAL a3, b0, 1, p3, p4, p5
  .endif
    PARTIAL a1, b2, 0, p3, p4, p5
    PARTIAL a2, b1, 0, p3, p4, p5

    .Lcolumn = 4
  .if .Lcolumn <= LAST_BYTE
    MULTIPLY b3, a1, 1
    OPEN_COLUMN p3, p4, p5, p6
  .endif
    PARTIAL a3, b1, 1, p4, p5, p6
    PARTIAL a2, b2, 0, p4, p5, p6

    .Lcolumn = 5
  .if .Lcolumn <= LAST_BYTE
    MULTIPLY a3, b2, 1
    OPEN_COLUMN p4, p5, p6, p7
  .endif
  .if SIGNED && .Lcolumn < LAST_BYTE
    ; a2 moves within MULSU's reach too.
    mov     a1, a2
    PARTIAL b3, a1, 1, p5, p6, p7
  .else
    PARTIAL b3, a2, 1, p5, p6, p7
  .endif

    .Lcolumn = 6
  .if .Lcolumn <= LAST_BYTE
    .if SIGNED
    muls    a3, b3
    .else
    mul     a3, b3
    .endif
    ACCUMULATE add, p6, p7
  .endif
.endm
