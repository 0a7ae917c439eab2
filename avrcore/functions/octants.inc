; What the two 8.8 arctangents share: the octant of a point, and seven bits of a quotient.
#include "arithmetic/word.inc"
#include "lookup.inc"

#define rest_low r24            // y, then min, then what the division leaves of it
#define rest_high r25
#define max_low r22             // x, then max
#define max_high r23
#define cell r18
#define octant r19
#define sign r20
#define out_low r24
#define out_high r25

; Sets rest and max to the lesser and the greater of |y| and |x|, bit 7 of `sign` to the sign of y,
; and T to that of x. From the positive x axis to the negative, the octants are 1, 2, 0 and 3.
; If |y| = |x| it goes to `diagonal`.
.macro FOLD_TO_OCTANT diagonal
    mov     sign, rest_high
    sbrs    sign, 7
    rjmp    .Lupper_half
    NEGATE  rest_low, rest_high
.Lupper_half:
    ldi     octant, 1
    bst     max_high, 7
    brtc    .Lfirst_quadrant
    NEGATE  max_low, max_high
    ldi     octant, 3
.Lfirst_quadrant:
    cp      rest_low, max_low
    cpc     rest_high, max_high
    breq    \diagonal
    brlo    .Lfirst_octant
    movw    z_low, rest_low
    movw    rest_low, max_low
    movw    max_low, z_low
    ldi     z_low, 3
    eor     octant, z_low
.Lfirst_octant:
.endm

; Seven steps of long division, which set bits 7 to 1 of `quotient`. The other arguments name macros
; that double the remainder, subtract the divisor from it, and add the divisor to it.
;
; A subtraction that goes below 0 is not undone: the next step adds instead. Each sign of the
; remainder has a chain of steps, and a change of sign crosses to the other chain.
.macro DIVIDE quotient, double, subtract, add
    clr     \quotient
    .irp bit, 7, 6, 5, 4, 3, 2, 1
    \double
    \subtract
    brcs    .Lnegative_\@_\bit
.Lpositive_\@_\bit:
    ori     \quotient, 1 << \bit
    .endr
    rjmp    .Ldivided_\@
.Lnegative_\@_7:
    .irp bit, 6, 5, 4, 3, 2, 1
    \double
    \add
    brcs    .Lpositive_\@_\bit
.Lnegative_\@_\bit:
    .endr
    \add
.Ldivided_\@:
.endm

.macro DOUBLE_REST
    lsl     rest_low
    rol     rest_high
.endm

.macro SUBTRACT_MAX
    sub     rest_low, max_low
    sbc     rest_high, max_high
.endm

.macro ADD_MAX
    add     rest_low, max_low
    adc     rest_high, max_high
.endm

; cell = 2 * (128 min / max), rest = 128 min % max
.macro DIVIDE_BY_MAX
    DIVIDE  cell, DOUBLE_REST, SUBTRACT_MAX, ADD_MAX
.endm
