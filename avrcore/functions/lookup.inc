; Steps that the table-driven functions share. Each needs r1 = 0 only where it says so.
#include "routine.inc"

#define z_low r30
#define z_high r31

.macro LOAD_Z address
    ldi     z_low, lo8(\address)
    ldi     z_high, hi8(\address)
.endm

; Z = table + index. Needs r1 = 0.
.macro POINT_AT table, index
    LOAD_Z  \table
    add     z_low, \index
    adc     z_high, r1
.endm

; Z = table + r1:r0, after a multiply by the size of an entry.
.macro POINT_AT_PRODUCT table
    movw    z_low, r0
    subi    z_low, lo8(-(\table))
    sbci    z_high, hi8(-(\table))
.endm

; Z = table + index * size. `scratch` is a register from r16.
.macro POINT_AT_ENTRY table, index, size, scratch
    ldi     \scratch, \size
    mul     \scratch, \index
    POINT_AT_PRODUCT \table
.endm

; Reads a byte of flash at Z into each register in turn.
.macro READ registers:vararg
    .irp register, \registers
    lpm     \register, Z+
    .endr
.endm

; high:low <<= bits, where no set bit is shifted out.
.macro SHIFT_LEFT high, low, bits
    .if \bits >= 4
    swap    \high
    swap    \low
    eor     \high, \low
    andi    \low, 0xf0
    eor     \high, \low
    .endif
    .rept \bits & 3
    lsl     \low
    rol     \high
    .endr
.endm

; high:low >>= bits, unsigned.
.macro SHIFT_RIGHT high, low, bits
    .if \bits >= 4
    swap    \high
    swap    \low
    andi    \low, 0x0f
    eor     \low, \high
    andi    \high, 0x0f
    eor     \low, \high
    .endif
    .rept \bits & 3
    lsr     \high
    ror     \low
    .endr
.endm

.macro RETURN_WORD value
    ldi     r24, lo8(\value)
    ldi     r25, hi8(\value)
    ret
.endm
