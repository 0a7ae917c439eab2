; The paths of div.S for a quotient of 32768 or more, and for division by zero.
; Registers are named as in div_estimate.inc.

#define count r18

; Restoring division: moves `steps` bits of A into the remainder r1:r0. With ROL as the shift, the
; quotient's bits enter A from below, one step late.
;   reads a, r1:r0, minus_b; sets a, r1:r0, C = the last bit; spoils count, work
.macro LONG_DIVISION steps, shift
    ldi     count, \steps
.Lstep\@:
    \shift  a_low
    rol     a_high
    rol     r0
    rol     r1
    REDUCE_REMAINDER
    dec     count
    brne    .Lstep\@
.endm

; Takes B from the remainder if it goes, and sets C if it did.
;   reads r1:r0, minus_b; sets r1:r0, C; spoils work
.macro REDUCE_REMAINDER
    movw    work_low, r0
    add     work_low, minus_b_low
    adc     work_high, minus_b_high
    brcc    .Lreduced\@
    movw    r0, work_low
.Lreduced\@:
.endm

; The low word of the quotient, from A as it was before scaling. It goes on to .Lfinish.
;   reads a, minus_b; sets out, r1:r0 = the remainder; spoils count, work
.macro WRAPPED_QUOTIENT
  .if N == 8
    ; -32768 / 0 passes for an overflow.
    sbrs    minus_b_high, 7
    rjmp    .Lsaturate
  .endif
    clr     r0
    clr     r1
  .if N > 0
    ; A magnitude of just 32768 fits if it is negative, so it must not wait for the loops.
    movw    work_low, minus_b_low
    WORD_LEFT work_low, work_high, 15-N
    add     work_low, a_low
    adc     work_high, a_high
    or      work_low, work_high
    breq    .Llowest
    LONG_DIVISION N, lsl
    LONG_DIVISION 16, rol
    rol     a_low
    rol     a_high
  .endif
    rjmp    .Lfinish
.endm

; The labels that the other steps go to. Each returns, or goes on to .Lfinish.
;   reads a or out, minus_b, kept, T; sets out; spoils r1:r0, count, kept, work
.macro OVERFLOW_PATHS
  .if N > 8 && !SATURATE
    ; Up here the estimate can be 2 too low.
.Lestimate_overflows:
    REMAINDER
    REDUCE_REMAINDER
    brcc    .Lfinish
    adiw    out_low, 1
    rjmp    .Lfinish
  .endif

.Lby_zero:
    sbiw    a_low, 0
    breq    .Lreturn
  .if SATURATE
.Loverflow:
  .endif
.Lsaturate:
    ldi     out_low, 0xff
    ldi     out_high, 0x7f
    brtc    .Lreturn
.Llowest:
    ldi     out_low, 0x00
    ldi     out_high, 0x80
.Lreturn:
    clr     r1
    ret

  .if !SATURATE
.Loverflow:
    WRAPPED_QUOTIENT
  .endif
.endm
