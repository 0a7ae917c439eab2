; P_sqrt_small: the words of the signed 16-bit roots, from the least flash.
;   in    a = r25:r24
;   out   r25:r24 = x = sqrt(a << N), error in (-1/2, 1/2) LSB; 0 for a < 0. Signed 0.16 saturates.
;   uses  r0, r20 to r23
;
; Each pair of bits of a << N gives a bit of the root, as in the method of pencil and paper:
;
;     root = 0;  rest = 0;                     // rest = the bits so far - root^2, at most 2 root
;     for (each pair of bits, from the top) {
;         rest = 4 * rest + pair;
;         bit = rest > 4 * root;
;         if (bit) rest -= 4 * root + 1;
;         root = 2 * root + bit;
;     }
;     return root + (rest > root);             // that is, root + 1/2 < x
;
; For 43 = 10 10 11, root is 1, 3 and 6, and rest is 1, 1 and 7. So the root, 6.557, rounds to 7.
#include "routine.inc"

#define N FRACTION_BITS

#define bits_low r0     /* a. It is shifted right out, which leaves r1 = 0 again. */
#define bits_high r1
#define rounds r20      /* bit 7 is set between the two bits of a pair */
#define spill r21       /* bit 0 is bit 16 of rest */
#define rest_low r22
#define rest_high r23
#define a_low r24
#define a_high r25
#define root_low r24    /* 2 root between rounds, and 4 root within one */
#define root_high r25

ROUTINE NAME
#if N == 16
    ; 0x3fff has the highest word as its root.
    cpi     a_high, 0x40
    brlt    .Lfits
    ldi     a_low, 0xff
    ldi     a_high, 0x3f
.Lfits:
#endif
    clr     bits_low
    movw    rest_low, bits_low
    sbrs    a_high, 7
    movw    bits_low, a_low
    movw    root_low, rest_low
    ; With an odd N, the first pair has only one bit.
    ldi     rounds, (17 + N) / 2 + 0x80 * (N % 2)
.Lround:
    lsl     root_low
    rol     root_high
.Lnext_bit:
    lsl     bits_low
    rol     bits_high
    rol     rest_low
    rol     rest_high
#if N >= 14
    rol     spill
#endif
    subi    rounds, 0x80
    brmi    .Lnext_bit
#if N >= 14
    lsr     spill
    brcs    .Lbit_is_set
#endif
    cp      root_low, rest_low
    cpc     root_high, rest_high
    brsh    .Lbit_is_known
.Lbit_is_set:
    ; C is set, and so subtracts the 1.
    sbc     rest_low, root_low
    sbc     rest_high, root_high
    ori     root_low, 2
.Lbit_is_known:
    dec     rounds
    brne    .Lround

    lsr     root_high
    ror     root_low
    cp      root_low, rest_low
    cpc     root_high, rest_high
    adc     root_low, r1
    adc     root_high, r1
    ret
END NAME
