; From the product of mul.S to its result.

; Goes to .Lsaturate unless the result fits. For N from 1 to 14 other than 8, it leaves half the
; range added to the product.
.macro CHECK_RANGE
  .if !SATURATE
  .elseif N == 0
    ; With the result's sign added, p3:p2 must be 0.
    cpi     p1, 0x80
    sbci    p2, -1
    sbci    p3, -1
    or      p2, p3
    brne    .Lsaturate
  .elseif N < 8
    subi    p2, -(1 << (N - 1))
    sbci    p3, -1
    cpi     p2, 1 << N
    cpc     p3, r1
    brsh    .Lsaturate
  .elseif N == 8
    brne    .Lsaturate
  .elseif N < 15
    cpi     p3, 2 * P3_BIAS
    brsh    .Lsaturate
  .else
    ; Only -1 * -1 gives 0x8000, the one word that overflows 0 - out.
    cp      r1, out_low
    cpc     r1, out_high
    brvs    .Lsaturate
  .endif
.endm

; out = the limit on the side of the product
.macro LIMIT
  .if N == 15
    sbiw    out_low, 1
  .else
    lsl     p3
    sbc     out_low, out_low
    com     out_low
    mov     out_high, out_low
    subi    out_high, 0x80
  .endif
.endm

; top:middle = top:middle:low >> 4
.macro NIBBLE_SHIFT low, middle, top
  .if P3_BIAS
    ; top is known to be below 16.
    eor     \top, \middle
    andi    \middle, 0x0f
    eor     \top, \middle
    andi    \low, 0xf0
    or      \middle, \low
  .else
    eor     \top, \middle
    andi    \top, 0x0f
    eor     \top, \middle
    eor     \middle, \low
    andi    \middle, 0x0f
    eor     \middle, \low
  .endif
    swap    \top
    swap    \middle
.endm

; top:middle:low >> count, in middle:low if the count is below 4, and else in top:middle
.macro SHIFT low, middle, top, count
  .if (\count) < 4
    .rept \count
    lsr     \top
    ror     \middle
    ror     \low
    .endr
  .elseif (\count) == 4
    NIBBLE_SHIFT \low, \middle, \top
  .else
    .rept 8 - (\count)
    lsl     \low
    rol     \middle
    rol     \top
    .endr
  .endif
.endm

.macro EXTRACT_RESULT
  .if N < 8
    SHIFT   p0, p1, p2, N
  .else
    SHIFT   p1, p2, p3, POINT-8
  .endif
  .if SATURATE && N % 8 != 0 && N != 15
    ; Takes the half range off again.
    subi    out_high, 0x80
  .endif
.endm
