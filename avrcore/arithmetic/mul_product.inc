; The product of mul.S, with half an LSB added if it rounds.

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
    mul     a_low, b_low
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

; cross = a_high * b_low + b_high * a_low. If `extends`, its sign or carry goes into p3.
; Any product of two bytes has room for a half that lies in p1.
.macro CROSS_PRODUCTS extends
  .if BOTH_SIGNED
    mulsu   a_high, b_low
  .else
    mul     b_high, a_low
  .endif
    movw    cross_low, r0
  .if ROUND && N > 9
    subi    cross_low, -(1 << (N - 9))
    sbci    cross_high, -1
  .endif
  .if \extends && !BOTH_SIGNED
    clr     zero
  .endif
  .if BOTH_SIGNED
    mulsu   b_high, a_low
  .elseif MIXED_SIGNS
    mulsu   a_high, b_low
    .if \extends
    sbc     p3, zero
    .endif
  .else
    mul     a_high, b_low
  .endif
    add     cross_low, r0
    adc     cross_high, r1
  .if \extends && BOTH_SIGNED
    brge    .Lcross_extended
    dec     p3
.Lcross_extended:
  .elseif \extends
    adc     p3, zero
  .endif
.endm

; p2:p1:p0, which no partial product's sign reaches
.macro THREE_BYTES
    CROSS_PRODUCTS extends=0
    mul     a_high, b_high
    add     p2, r0
    ADD_LOW_PRODUCT
    clr     r1
    adc     p2, r1
.endm

; p3:p2:p1:p0
.macro FOUR_BYTES
  .if BOTH_SIGNED
    muls    a_high, b_high
  .elseif MIXED_SIGNS
    mulsu   a_high, b_high
  .else
    mul     a_high, b_high
  .endif
    movw    upper_low, r0
    CROSS_PRODUCTS extends=1
    ADD_LOW_PRODUCT
    adc     p2, p2_addend
    clr     r1
  .if TESTS_P3
    ; With p2's sign added, p3 is 0 just if it held nothing else. The carry outlives these two.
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
.endm
