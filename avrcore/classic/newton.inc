; The reciprocal by Newton's method, in the steps of fx_recip_newton in core/classic.c.
; The including file names d_low and d_high: the denominator, and then its reciprocal.

#define scale r18
#define estimate r19
#define x_low r20
#define x_high r21
#define y_low r22               // may be d
#define y_high r23
#define whole r26               // of |d|: if it is 0, d was scaled by a byte more
#define zero r27

; Goes to `tiny` if |d| is 0 or 1 LSB, with |d| in d_low and its sign in T. Leaves r1 dirty.
.macro RECIPROCAL tiny
    ; 1. Take off the sign.
    bst     d_high, 7
    brtc    .Lpositive
    NEGATE_D
.Lpositive:
    ; 2. Scale to 0.5 <= d < 1, with 16 fraction bits.
    clr     zero
    mov     whole, d_high
    cpse    d_high, zero
    rjmp    .Lhas_high_byte
    cpi     d_low, 2
    brlo    \tiny
    mov     d_high, d_low
    clr     d_low
.Lhas_high_byte:
    ldi     scale, 1
    mov     estimate, d_high
    cpi     estimate, 0x10
    brsh    .Lin_top_four
    swap    estimate
    ldi     scale, 0x10
.Lin_top_four:
    cpi     estimate, 0x40
    brsh    .Lin_top_two
    lsl     estimate
    lsl     estimate
    lsl     scale
    lsl     scale
.Lin_top_two:
    sbrs    estimate, 7
    lsl     scale
    mul     d_high, scale
    mov     d_high, r0
    mul     d_low, scale
    mov     d_low, r0
    or      d_high, r1
    ; 3. estimate = 2.914 - 2 d, with 7 fraction bits
    ldi     estimate, lo8(373)
    sub     estimate, d_high
    ; 4. x = 2 - d * estimate, and then y = x * estimate, each with 15 fraction bits
    mul     d_high, estimate
    movw    x_low, r0
    mul     d_low, estimate
    add     x_low, r1
    adc     x_high, zero
    com     x_low
    com     x_high
    fmul    x_high, estimate
    movw    y_low, r0
    fmul    x_low, estimate
    adc     y_high, zero
    add     y_low, r1
    adc     y_high, zero
    ; 5. Scale back, and round: the result is d + x_high, with x_low below it.
    fmul    y_low, scale
    movw    x_low, r0
    fmul    y_high, scale
    movw    d_low, r0
    tst     whole
    breq    .Lround
    add     d_low, x_high
    adc     d_high, zero
    movw    x_low, d_low
    clr     d_low
    clr     d_high
.Lround:
    lsl     x_low
    adc     d_low, x_high
    adc     d_high, zero
    ; 6. Put the sign back.
    brtc    .Lsigned
    NEGATE_D
.Lsigned:
.endm

.macro NEGATE_D
    com     d_high
    neg     d_low
    sbci    d_high, -1
.endm
