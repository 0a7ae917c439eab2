; Operands of WIDTH bits, where avr-gcc passes them. The result takes the place of a.
#if WIDTH == 8
#define out_low r24
#define out_high r24
#define b_low r22
#elif WIDTH == 16
#define out_low r24
#define out_high r25
#define b_low r22
#else
#define out_low r22
#define out_high r25
#define b_low r18
#endif

; out = a OP b, as `first` and then `with_carry` on the higher bytes
.macro EACH_BYTE first, with_carry
    \first  out_low, b_low
  .if WIDTH == 16
    \with_carry r25, r23
  .elseif WIDTH == 32
    \with_carry r23, r19
    \with_carry r24, r20
    \with_carry r25, r21
  .endif
.endm

; Copies out_low to the other bytes of out.
.macro SPREAD_LOW_BYTE
  .if WIDTH == 16
    mov     r25, r24
  .elseif WIDTH == 32
    mov     r23, r22
    movw    r24, r22
  .endif
.endm

.macro RETURN_EVERY_BYTE value
    ldi     out_low, \value
    SPREAD_LOW_BYTE
    ret
.endm

; Returns the highest signed word if out_low is 0xff, and the lowest if it is 0.
.macro RETURN_SIGNED_LIMIT
    SPREAD_LOW_BYTE
    subi    out_high, 0x80
    ret
.endm

; Returns -out, or the highest word if out is the lowest.
.macro RETURN_NEGATED_OUT
  .if WIDTH == 8
    neg     r24
  .elseif WIDTH == 16
    com     r25
    neg     r24
    sbci    r25, -1
  .else
    com     r25
    com     r24
    com     r23
    neg     r22
    sbci    r23, -1
    sbci    r24, -1
    sbci    r25, -1
  .endif
    brvs    .Lwas_lowest
    ret
.Lwas_lowest:
  .if WIDTH == 8
    dec     r24
    ret
  .elseif WIDTH == 16
    sbiw    r24, 1
    ret
  .else
    ldi     out_low, 0xff
    RETURN_SIGNED_LIMIT
  .endif
.endm
