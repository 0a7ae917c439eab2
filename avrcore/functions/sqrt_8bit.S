; P_sqrt for 8-bit formats: the square root, correctly rounded, from a table of every result.
;   in    a = r24
;   out   r24 = sqrt(a << N), error in (-1/2, 1/2) LSB; 0 for a < 0. Signed 0.8 saturates.
;   uses  r30, r31
#include "lookup.inc"

#define a r24
#define out r24

#define ROOTS_OF(bits) fixavr_byte_root##bits
#define ROOTS(bits) ROOTS_OF(bits)

ROUTINE NAME
#if SIGNED
    ; The signed format shares the table of the unsigned one.
    sbrc    a, 7
    clr     a
#endif
    POINT_AT ROOTS(FRACTION_BITS), a
    lpm     out, Z
#if SIGNED && FRACTION_BITS == 8
    sbrc    out, 7
    ldi     out, 0x7f
#endif
    ret
END NAME
