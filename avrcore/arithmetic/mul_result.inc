; From the product of mul.S to its result.

; Goes to .Lsaturate if the result cannot fit. What a left shift loses, it finds itself.
.macro CHECK_RANGE
  .if !CAN_SATURATE
    .exitm
  .elseif TESTS_P3 || (!SIGNED && N == 8)
    brne    .Lsaturate
  .elseif !SIGNED && N < 8
    cpi     p2, 1 << N
    cpc     p3, r1
    brsh    .Lsaturate
  .elseif !SIGNED
    cpi     p3, 1 << (N - 8)
    brsh    .Lsaturate
  .elseif ADDS_HALF_RANGE && N < 8
    subi    p2, -(1 << (N - 1))
    sbci    p3, -1
    cpi     p2, 1 << N
    cpc     p3, r1
    brsh    .Lsaturate
  .elseif ADDS_HALF_RANGE
    subi    p3, -(1 << (N - 9))
    cpi     p3, 1 << (N - 8)
    brsh    .Lsaturate
  .elseif N == 0
    ; With the result's sign added, p3:p2 must be 0.
    cpi     p1, 0x80
    sbci    p2, -1
    sbci    p3, -1
    or      p2, p3
    brne    .Lsaturate
  .endif
.endm

; Returns the limit on the side of the product's sign.
.macro RETURN_LIMIT
  .if !SIGNED
.Lsaturate:
    ldi     out_low, 0xff
    ldi     out_high, 0xff
  .elseif BOTH_SIGNED && N == 15
    ; Only -1 * -1 overflows, and it gave 0x8000.
.Lsign_in_carry:
    sbiw    out_low, 1
  .else
    .if N <= 12 && MIXED_SIGNS
.Lsaturate:
    ; This product can be so large that the check spoils the sign in p3.
    lsl     a_high
    .elseif N <= 12
.Lsaturate:
    lsl     p3
    .endif
.Lsign_in_carry:
    sbc     out_low, out_low
    com     out_low
    mov     out_high, out_low
    subi    out_high, 0x80
  .endif
    ret
.endm

; top:middle = top:middle:low >> 4
.macro NIBBLE_SHIFT low, middle, top
  .if CAN_SATURATE && N > 8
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
      .if SATURATES_SIGNED
    brvs    .Lsign_in_carry
      .endif
    .endr
  .endif
.endm

.macro EXTRACT_RESULT
  .if N < 8
    SHIFT   p0, p1, p2, N
  .else
    SHIFT   p1, p2, p3, N-8
  .endif
  .if ADDS_HALF_RANGE
    ; Takes the half range off again.
    subi    out_high, 0x80
  .endif
.endm
