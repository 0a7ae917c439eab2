; The product of mul.S, with half an LSB added if it rounds.

; One of MUL, MULS and MULSU, or its doubling twin. After the signed ones, C is the sign.
.macro MULTIPLY instruction, x, y
  .if DOUBLED
    f\instruction \x, \y
  .else
    \instruction \x, \y
  .endif
.endm

; out = a * b, modulo 2^16
.macro LOW_WORD_OF_PRODUCT
    mul     out_high, b_low
    mov     work, r0
    mul     out_low, b_high
    add     work, r0
    mul     out_low, b_low
    movw    out_low, r0
    add     out_high, work
    clr     r1
.endm

; Adds a_low * b_low to cross_low, giving p1:p0 and a carry. That product is 0xfe01 at most, so it
; has room for a half that lies in p0.
.macro ADD_LOW_PRODUCT
    MULTIPLY mul, a_low, b_low
  .if DOUBLED
    ; Bit 16 of it. upper is even, so nothing carries on.
    sbc     work, work
    sub     upper_low, work
  .endif
  .if N < 4
    movw    p0, r0
    .if ROUND && N > 0
    subi    p0, -(1 << (N - 1))
    sbci    p1, -1
    .endif
    add     p1, cross_low
  .elseif ROUND && N < 8
    ldi     work, 1 << (N - 1)
    add     p0, work
    adc     p1, r1
  .elseif ROUND && N == 8
    lsl     p0
    adc     p1, r1
  .elseif ROUND && N == 9
    sec
    adc     p1, r1
  .else
    add     p1, r1
  .endif
.endm

; p2:p1:p0, which no partial product's sign reaches
.macro THREE_BYTES
    mulsu   a_high, b_low
    movw    cross_low, r0
    mulsu   b_high, a_low
    add     cross_low, r0
    adc     cross_high, r1
    mul     a_high, b_high
    add     p2, r0
    ADD_LOW_PRODUCT
    clr     r1
    adc     p2, r1
.endm

; p3:p2:p1:p0
.macro FOUR_BYTES
    MULTIPLY muls, a_high, b_high
    movw    upper_low, r0
    MULTIPLY mulsu, a_high, b_low
    movw    cross_low, r0
    sbci    p3, -P3_BIAS
    MULTIPLY mulsu, b_high, a_low
    sbc     work, work
    add     cross_low, r0
    adc     cross_high, r1
    adc     p3, work
    ADD_LOW_PRODUCT
    adc     p2, p2_addend
    clr     r1
  .if N == 8
    ; With the result's sign added, p3 is 0 just if it fits. The carry outlives these two.
    sbrc    p2, 7
    inc     p3
  .endif
    adc     p3, r1
.endm

; Leaves r1 = 0.
.macro PRODUCT
  .if N <= 8 && !SATURATE
    THREE_BYTES
  .else
    FOUR_BYTES
  .endif
  .if ROUND && N > 9
    subi    p1, lo8(-(1 << (POINT - 9)))
    sbci    p2, -1
    sbci    p3, -1
  .endif
.endm
