; Logarithms start by finding the octave of a word: the place of its leading bit.

#define a_low r24
#define a_high r25
#define fraction r22
#define index r23
#define scale r21
#define out_low r24
#define out_high r25

.macro IN_OCTAVE octave, leading_bit
    ldi     scale, 1 << (\leading_bit - \octave)
    NOTE_OCTAVE \octave
.endm

; Goes to `below_512` if a < 512. Otherwise runs the routine's own macro NOTE_OCTAVE, and sets
; r1:index:fraction to a, shifted so that its leading bit is `leading_bit`.
.macro NORMALISE leading_bit, below_512
    cpi     a_high, 16
    brge    .Lfrom_12
    cpi     a_high, 4
    brlt    .Lbelow_10
    cpi     a_high, 8
    brsh    .Loctave_11
    IN_OCTAVE 10, \leading_bit
    rjmp    .Lshift
.Loctave_11:
    IN_OCTAVE 11, \leading_bit
    rjmp    .Lshift
.Lbelow_10:
    cpi     a_high, 2
    brlt    \below_512
    IN_OCTAVE 9, \leading_bit
    rjmp    .Lshift
.Loctave_12:
    IN_OCTAVE 12, \leading_bit
    rjmp    .Lshift
.Lfrom_12:
    cpi     a_high, 32
    brlo    .Loctave_12
    cpi     a_high, 64
    brsh    .Loctave_14
    IN_OCTAVE 13, \leading_bit
    rjmp    .Lshift
.Loctave_14:
    IN_OCTAVE 14, \leading_bit
.Lshift:
    mul     a_low, scale
    movw    fraction, r0
    mul     a_high, scale
    or      index, r0
.endm
