; Square roots: an estimate, and then one exact comparison.
;
; With x the true root, interpolation gives some y within 1 of 2x. Then E = floor(y) | 1 is within
; 2 of 2x, so x rounds to (E + 1) / 2 if E^2 < 4x^2 and else to (E - 1) / 2. The two squares are
; close, so their low bytes tell which is the greater.
;
; A table of roots has a word for each node i. Its high byte is 2i too low, so that adding `index`,
; which is 2i, can take in a carry with no register of zero.
#include "lookup.inc"

#define root_low r22
#define root_high r23
#define slope r21
#define out_low r24
#define out_high r25

; Z = the address of node `index`, in a table whose nodes are `first` to `last`.
; Doubles `index`. Needs r1 = 0.
.macro POINT_AT_NODE table, first, last, index
    LOAD_Z  (\table - 2 * \first)
    lsl     \index
    .if \last > 128
    adc     z_high, r1
    .endif
    add     z_low, \index
    adc     z_high, r1
.endm

; root = the node at Z
.macro READ_NODE index
    lpm     root_low, Z+
    lpm     root_high, Z
    add     root_high, \index
.endm

; root = node + (next node - node) * fraction / 256, for the node at Z.
; Nodes differ by under 256, or if `steep` by 256 to 511, which needs r1 = 0.
; `nudge`, if given, is added in 256ths.
.macro INTERPOLATE index, fraction, steep=0, nudge
    lpm     root_low, Z+
    lpm     root_high, Z+
    lpm     slope, Z
    sub     slope, root_low
    .if \steep
    add     root_low, \fraction
    adc     root_high, r1
    .endif
    mul     slope, \fraction
    .ifb \nudge
    add     root_low, r1
    .else
    add     r0, \nudge
    adc     root_low, r1
    .endif
    adc     root_high, \index
.endm

; Returns root / 2 on the condition `down_if`, and else (root + 1) / 2.
.macro RETURN_HALF_ROOT down_if=pl
    movw    out_low, root_low
    br\down_if .Lhalve\@
    adiw    out_low, 1
.Lhalve\@:
    lsr     out_high
    ror     out_low
    ret
.endm
