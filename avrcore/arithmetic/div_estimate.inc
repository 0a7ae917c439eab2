; The steps of div.S that lead to the estimate and its remainder. Registers go by the names that
; div.S gives them, and a pair by the first part of its name: `work` is work_high:work_low.

; power = the greatest power of two that keeps a negative byte at -256 or above
;   reads byte; sets power; spoils work
.macro LOOK_UP_POWER byte
    mov     work_low, \byte
    clr     work_high
    subi    work_low, lo8(-(fixavr_normaliser - 128))
    sbci    work_high, hi8(-(fixavr_normaliser - 128))
    lpm     power, Z
.endm

; Z = the address of a knot's low byte. Its high byte is 257 bytes on.
;   reads work = index - 512, as FMULSU of a byte and its normaliser leaves it; sets work
.macro POINT_AT_KNOT
    subi    work_low, lo8(-(fixavr_reciprocal + 512))
    sbci    work_high, hi8(-(fixavr_reciprocal + 512))
.endm

; Saves what REMAINDER needs of A: all of it if N < 8, and else byte 1 of A << N.
;   reads a; sets kept, or kept_byte
.macro KEEP_DIVIDEND
  .if N < 8
    movw    kept_low, a_low
  .elseif N < 15
    mov     kept_byte, a_low
    BYTE_LEFT kept_byte, N-8
  .else
    clr     kept_byte
    sbrc    a_low, 0
    ldi     kept_byte, 0x80
  .endif
.endm

; A = high:low * power, unless that outgrows a word, which goes to .Loverflow
;   reads high:low, power, zero; sets a; spoils r1:r0
.macro GROW_A low, high
    mul     \high, power
    cpse    r1, zero
    rjmp    .Loverflow
    mov     a_high, r0
    mul     \low, power
    mov     a_low, r0
    or      a_high, r1
.endm

; R = R * power >> 8
;   reads recip, power; sets recip; spoils r1:r0, work_low
.macro SHRINK_R
    mul     recip_low, power
    mov     work_low, r1
    mul     recip_high, power
    movw    recip_low, r0
    or      recip_low, work_low
.endm

; high:low = R for B > 256, in 1.15, with eight more bits in r0. power = 2^s.
;   reads minus_b; sets high:low, r0, power, zero; spoils r1, work
.macro INTERPOLATE low, high
    LOOK_UP_POWER minus_b_high
    ; Z:r0 = -2 * D, which is the knot and the distance beyond it
    fmulsu  minus_b_high, power
    movw    work_low, r0
    fmul    minus_b_low, power
    or      work_low, r1
    POINT_AT_KNOT
    lpm     \low, Z+
    lpm     slope, Z
    inc     work_high
    lpm     \high, Z
    sub     slope, \low
    mul     slope, r0
    clr     zero
    add     \low, r1
    adc     \high, zero
.endm

; B > 256: leaves A and R scaled, and the dividend kept.
;   reads a, minus_b; sets a, recip, kept, zero, and if N > 8 recip_fraction
;   spoils r1:r0, power, work
.macro SCALED_FOR_LARGE_DIVISOR
  .if N > 8
    INTERPOLATE recip_low, recip_high
    mov     recip_fraction, r0
    KEEP_DIVIDEND
    .if N < 14
    cpi     power, 1 << (15 - N)
    brlo    .Lshrink_r
    .endif
    BYTE_RIGHT power, 15-N
    GROW_A  a_low, a_high
  .else
    ; j <= 0, so nothing overflows. R waits in kept, which FMUL can read.
    INTERPOLATE kept_low, kept_high
    .if N == 8
    fmul    kept_high, power
    movw    recip_low, r0
    fmul    kept_low, power
    .else
    mul     kept_high, power
    movw    recip_low, r0
    mul     kept_low, power
    .endif
    or      recip_low, r1
    .if N < 4
    ldi     power, 2 << N
    SHRINK_R
    .elseif N < 7
      .rept 7 - N
    lsr     recip_high
    ror     recip_low
      .endr
    .endif
    KEEP_DIVIDEND
  .endif
.endm

; The rest of SCALED_FOR_LARGE_DIVISOR, where N > 8 and j < 0. It goes on to .Lmultiply.
;   reads recip, power; sets recip, recip_fraction; spoils r1:r0, power, work_low
.macro SCALED_BY_SHRINKING_R
  .if N > 8 && N < 14
.Lshrink_r:
    BYTE_LEFT power, N-7
    SHRINK_R
    clr     recip_fraction
    rjmp    .Lmultiply
  .endif
.endm

; With N <= 8 only a small divisor can overflow, and this is the one test: A >= B << (15 - N).
;   reads a, minus_b_low; spoils r1:r0, power, work_low
.macro LEAVE_IF_TOO_BIG
  .if N == 8
    ldi     power, 128
    mul     minus_b_low, power
    add     r0, a_low
    adc     r1, a_high
    brmi    .Lsmall_overflow
  .elseif N < 8
    mov     work_low, a_high
    BYTE_RIGHT work_low, 7-N
    add     work_low, minus_b_low
    brcs    .Lsmall_overflow
  .endif
.endm

; The scaling for B <= 256, where power = 2^(s - 8), and so 2^j = power * 2^(N - 7).
;   reads a, recip, power, zero; sets a, recip, kept, and if N > 8 recip_fraction
;   spoils r1:r0, power, work
.macro SCALE_SMALL
  .if N > 8
    cpi     a_high, 1 << (15 - N)
    brsh    .Lsmall_overflow
    KEEP_DIVIDEND
    clr     recip_fraction
    movw    work_low, a_low
    WORD_LEFT work_low, work_high, N-7
    GROW_A  work_low, work_high
  .elseif N == 8
    movw    kept_low, a_low
    fmul    kept_low, power
    movw    a_low, r0
    fmul    kept_high, power
    or      a_high, r0
  .else
    KEEP_DIVIDEND
    .if N < 7
    cpi     power, 1 << (7 - N)
    brsh    .Lgrow_a
    BYTE_LEFT power, N+1
    SHRINK_R
    rjmp    .Lmultiply
.Lgrow_a:
    BYTE_RIGHT power, 7-N
    .endif
    mul     a_high, power
    mov     work_high, r0
    mul     a_low, power
    movw    a_low, r0
    or      a_high, work_high
  .endif
.endm

; B <= 256: leaves A and R scaled, and the dividend kept. D falls on a knot.
; B = 1 has D = 2^15, which is the last knot. It goes on to .Lmultiply.
;   registers as SCALED_FOR_LARGE_DIVISOR
.macro SCALED_FOR_SMALL_DIVISOR
    LEAVE_IF_TOO_BIG
    sbrs    minus_b_low, 7
    rjmp    .Lalready_normal
    LOOK_UP_POWER minus_b_low
    fmulsu  minus_b_low, power
    movw    work_low, r0
.Lknot_found:
    POINT_AT_KNOT
    lpm     recip_low, Z+
    inc     work_high
    lpm     recip_high, Z
    clr     zero
    SCALE_SMALL
    rjmp    .Lmultiply
.Lsmall_overflow:
    rjmp    .Loverflow
.endm

; The rest of SCALED_FOR_SMALL_DIVISOR, where B > 128 or B = 0.
;   reads minus_b; sets power = 1, work = index - 512
.macro KNOT_OF_NORMAL_DIVISOR
.Lalready_normal:
    sbrs    minus_b_high, 7
    rjmp    .Lby_zero
    ldi     power, 1
    mov     work_low, minus_b_low
    lsl     work_low
    ldi     work_high, hi8(-512)
    rjmp    .Lknot_found
.endm

; out = A * R >> 16: 16.0 times 0.16, without the lowest byte. Sets the N flag by it.
;   reads a, recip, zero, and if N > 8 recip_fraction; sets out; spoils r1:r0, work, zero
.macro ESTIMATE
    mul     a_high, recip_low
    movw    work_low, r0
    ; These high bytes are 254 at most, so the sum stays a word.
  .if N > 8
    mul     a_high, recip_fraction
    add     work_low, r1
    adc     work_high, zero
  .endif
    mul     a_low, recip_low
    add     work_low, r1
    adc     work_high, zero
    mul     a_low, recip_high
    add     work_low, r0
    adc     work_high, r1
    rol     zero
    mul     a_high, recip_high
    movw    out_low, r0
    add     out_low, work_high
    adc     out_high, zero
.endm

; r1:r0 = (A << N) - out * B. It is less than 2 * B, so a word holds it.
;   reads out, minus_b, kept; sets r1:r0; spoils kept
.macro REMAINDER
  .if N < 8
    WORD_LEFT kept_low, kept_high, N
    ADD_PRODUCTS_TO kept_high
    add     r0, kept_low
    adc     r1, kept_high
  .else
    ADD_PRODUCTS_TO kept_byte
    add     r1, kept_byte
  .endif
.endm

; Of out * -B, adds the cross products to a high byte, and leaves the low product in r1:r0.
;   reads out, minus_b, high; sets high, r1:r0
.macro ADD_PRODUCTS_TO high
    mul     out_low, minus_b_high
    add     \high, r0
    mul     out_high, minus_b_low
    add     \high, r0
    mul     out_low, minus_b_low
.endm
