; Operations on bytes and words in r16 to r31. Every count is a constant.

; Sets V if the word was -32768.
.macro NEGATE low, high
    com     \high
    neg     \low
    sbci    \high, -1
.endm

.macro BYTE_LEFT byte, count
  .if (\count) >= 4
    swap    \byte
    andi    \byte, 0xf0
  .endif
  .rept (\count) % 4
    lsl     \byte
  .endr
.endm

.macro BYTE_RIGHT byte, count
  .if (\count) >= 4
    swap    \byte
    andi    \byte, 0x0f
  .endif
  .rept (\count) % 4
    lsr     \byte
  .endr
.endm

.macro WORD_LEFT low, high, count
  .if (\count) >= 8
    mov     \high, \low
    clr     \low
    BYTE_LEFT \high, (\count)-8
  .elseif (\count) == 7
    lsr     \high
    mov     \high, \low
    clr     \low
    ror     \high
    ror     \low
  .else
    .if (\count) >= 4
    BYTE_LEFT \high, 4
    swap    \low
    eor     \high, \low
    andi    \low, 0xf0
    eor     \high, \low
    .endif
    .rept (\count) % 4
    lsl     \low
    rol     \high
    .endr
  .endif
.endm
