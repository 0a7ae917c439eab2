; Long multiplication, one product of two bytes at a time. Define `zero` as a register first.
;
; The last arguments are the bytes of a sum, lowest first. They go as far as a carry can reach, and
; the caller knows from its ranges how far that is.

.macro ADD_CARRY bytes:vararg
    .ifnb \bytes
    .irp byte, \bytes
    adc     \byte, zero
    .endr
    .endif
.endm

.macro SUB_BORROW bytes:vararg
    .ifnb \bytes
    .irp byte, \bytes
    sbci    \byte, 0
    .endr
    .endif
.endm

; sum += a * b
.macro ADD_PRODUCT a, b, low, high, above:vararg
    mul     \a, \b
    add     \low, r0
    .ifnb \high
    adc     \high, r1
    .endif
    ADD_CARRY \above
.endm

; sum -= a * b
.macro SUB_PRODUCT a, b, low, high, above:vararg
    mul     \a, \b
    sub     \low, r0
    .ifnb \high
    sbc     \high, r1
    .endif
    SUB_BORROW \above
.endm

; sum += a * b >> 8
.macro ADD_HIGH_BYTE a, b, low, above:vararg
    mul     \a, \b
    add     \low, r1
    ADD_CARRY \above
.endm

; sum -= a * b >> 8
.macro SUB_HIGH_BYTE a, b, low, above:vararg
    mul     \a, \b
    sub     \low, r1
    SUB_BORROW \above
.endm
